import { Clock, Folder, type LucideIcon, Plus, Settings, SlidersHorizontal, SunMoon } from 'lucide-react';
import { useViewer } from '../api/session.ts';
import { overallSections, projectSections } from '../settings/sections.ts';
import { zone } from '../ui/Time.tsx';
import { useGo } from './address.ts';
import { useNavigation } from './navigation.ts';
import { useCurrentProject } from './project.tsx';
import { THEMES, theme } from './theme.ts';

export interface Command {
  icon: LucideIcon;
  label: string;
  /** Where it leads, or what kind of thing it is. */
  hint: string;
  run: () => void;
}

/** Every screen, project and preference, as the palette offers them. */
export function useCommands(): Command[] {
  const go = useGo();
  const { user, projects } = useViewer();
  const project = useCurrentProject();
  const { inProject, overall } = useNavigation();
  const link = (icon: LucideIcon, label: string, hint: string, path: string): Command => ({
    icon,
    label,
    hint,
    run: () => go(path),
  });
  const otherZone = zone.get() === 'utc' ? 'local' : 'utc';

  return [
    ...inProject.map(({ icon, label, path }) => link(icon, label, project?.name ?? '', path)),
    ...overall.map(({ icon, label, path }) => link(icon, label, 'All projects', path)),
    ...projects
      .filter((one) => one !== project)
      .map(({ id, name }) => link(Folder, name, 'Project', `/projects/${id}/issues`)),
    ...(user.isAdmin ? [link(Plus, 'New project', '', '/projects/new')] : []),
    ...(project ? projectSections(project) : []).map(({ slug, label }) =>
      link(SlidersHorizontal, label, 'Project settings', `/projects/${project?.id}/settings/${slug}`),
    ),
    ...overallSections(user).map(({ slug, label }) => link(Settings, label, 'Settings', `/settings/${slug}`)),
    ...THEMES.filter((name) => name !== theme.get()).map((name) => ({
      icon: SunMoon,
      label: `Use the ${name} theme`,
      hint: '',
      run: () => theme.set(name),
    })),
    {
      icon: Clock,
      label: otherZone === 'utc' ? 'Show times in UTC' : 'Show local times',
      hint: '',
      run: () => zone.set(otherZone),
    },
  ];
}
