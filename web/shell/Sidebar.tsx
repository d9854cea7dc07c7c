import { ChevronsUpDown, Keyboard, LogOut, Plus, Search, UserRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { useChange } from '../api/queries.ts';
import { signOut, useViewer } from '../api/session.ts';
import type { NavEntry } from '../area.ts';
import { Avatar } from '../ui/Badge.tsx';
import { MOD } from '../ui/keys.ts';
import { Link } from '../ui/Link.tsx';
import { Logo } from '../ui/Logo.tsx';
import { Menu, MenuChoice, MenuItem, MenuSeparator } from '../ui/Menu.tsx';
import { usePreference } from '../ui/preference.ts';
import { zone } from '../ui/Time.tsx';
import { useGo, usePath } from './address.ts';
import { useNavigation } from './navigation.ts';
import { useCurrentProject } from './project.tsx';
import type { Overlay } from './Shell.tsx';
import { THEMES, theme } from './theme.ts';

export interface Opener {
  open: (overlay: Overlay) => void;
}

export function Sidebar({ open }: Opener): ReactNode {
  const { inProject, overall } = useNavigation();
  return (
    <nav className="sidebar" aria-label="Main">
      <ProjectMenu />
      <button type="button" className="nav-link sidebar-search" onClick={() => open('palette')}>
        <Search /> Search <kbd>{MOD} K</kbd>
      </button>
      {inProject.map((entry) => (
        <NavLink key={entry.path} entry={entry} />
      ))}
      <p className="sidebar-heading">All projects</p>
      {overall.map((entry) => (
        <NavLink key={entry.path} entry={entry} />
      ))}
      <UserMenu open={open} />
    </nav>
  );
}

export function NavLink({ entry: { path, label, icon: Icon } }: { entry: NavEntry }): ReactNode {
  const here = usePath();
  // An issue's address does not name its project, but it belongs under that project's issues.
  const current = here.startsWith('/issues/')
    ? /^\/projects\/\d+\/issues$/.test(path)
    : `${here}/`.startsWith(`${path}/`);
  return (
    <Link to={path} className="nav-link" current={current}>
      <Icon /> {label}
    </Link>
  );
}

function ProjectMenu(): ReactNode {
  const { user, projects } = useViewer();
  const project = useCurrentProject();
  const go = useGo();
  const screen = /^\/projects\/\d+\/([^/]+)/.exec(usePath())?.[1] ?? 'issues';
  const trigger = (
    <button type="button" className="nav-link sidebar-project">
      <Logo />
      <span className="truncate">{project?.name ?? 'Tripline'}</span>
      <ChevronsUpDown />
    </button>
  );
  return (
    <Menu trigger={trigger}>
      <MenuChoice
        label="Projects"
        value={String(project?.id)}
        options={projects.map(({ id, name }) => ({ value: String(id), label: name }))}
        onChange={(id) => go(`/projects/${id}/${screen}`)}
      />
      {user.isAdmin && (
        <>
          <MenuSeparator />
          <MenuItem icon={Plus} onClick={() => go('/projects/new')}>
            New project
          </MenuItem>
        </>
      )}
    </Menu>
  );
}

function UserMenu({ open }: Opener): ReactNode {
  const { user } = useViewer();
  const go = useGo();
  const leave = useChange(signOut);
  const trigger = (
    <button type="button" className="nav-link sidebar-user">
      <Avatar name={user.email} />
      <span className="truncate">{user.email}</span>
    </button>
  );
  return (
    <Menu trigger={trigger}>
      <MenuChoice
        label="Theme"
        value={usePreference(theme)}
        options={THEMES.map((value) => ({ value, label: value[0]?.toUpperCase() + value.slice(1) }))}
        onChange={theme.set}
      />
      <MenuSeparator />
      <MenuChoice
        label="Times"
        value={usePreference(zone)}
        options={[
          { value: 'local', label: 'Local time' },
          { value: 'utc', label: 'UTC' },
        ]}
        onChange={zone.set}
      />
      <MenuSeparator />
      <MenuItem icon={UserRound} onClick={() => go('/settings/account')}>
        Your account
      </MenuItem>
      <MenuItem icon={Keyboard} hint="?" onClick={() => open('shortcuts')}>
        Keyboard shortcuts
      </MenuItem>
      <MenuItem icon={LogOut} onClick={() => leave.mutate()}>
        Sign out
      </MenuItem>
    </Menu>
  );
}
