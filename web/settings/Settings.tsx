import './settings.css';
import { Lock } from 'lucide-react';
import { type ReactNode, Suspense } from 'react';
import type { Project } from '../../server/projects/schemas.ts';
import { useViewer } from '../api/session.ts';
import type { SettingsSection } from '../area.ts';
import { fromAreas } from '../areas.ts';
import { usePathParams } from '../shell/address.ts';
import { Link } from '../ui/Link.tsx';
import { Page } from '../ui/Page.tsx';
import { Empty, Loading } from '../ui/states.tsx';

export function ProjectSettings({ project }: { project: Project }): ReactNode {
  const path = `/projects/${project.id}`;
  return (
    <Page title="Settings" trail={[{ label: project.name, to: path }]} layout="full">
      <Sections path={`${path}/settings`} sections={fromAreas('projectSettings')} props={{ project }} />
    </Page>
  );
}

export function OverallSettings(): ReactNode {
  const ownFirst = fromAreas('settings').sort((a, b) => Number(a.adminOnly ?? 0) - Number(b.adminOnly ?? 0));
  return (
    <Page title="Settings" layout="full">
      <Sections path="/settings" sections={ownFirst} props={{}} />
    </Page>
  );
}

interface SectionsProps<Props> {
  path: string;
  sections: SettingsSection<Props>[];
  props: Props;
}

function Sections<Props extends object>({ path, sections, props }: SectionsProps<Props>): ReactNode {
  const { user } = useViewer();
  const allowed = sections.filter(({ adminOnly }) => user.isAdmin || !adminOnly);
  const { section = allowed[0]?.slug } = usePathParams();
  const Shown = allowed.find(({ slug }) => slug === section)?.component;
  return (
    <div className="settings">
      <nav aria-label="Settings">
        {allowed.map(({ slug, label }) => (
          <Link
            key={slug}
            to={`${path}/${slug}`}
            className="nav-link"
            current={slug === section}
            ref={slug === section ? centre : undefined}
          >
            {label}
          </Link>
        ))}
      </nav>
      <div className="column">
        <Suspense fallback={<Loading />}>
          {Shown ? (
            <Shown {...props} />
          ) : (
            <Empty icon={Lock} title="These settings are not here">
              They do not exist, or only an administrator can see them.
            </Empty>
          )}
        </Suspense>
      </div>
    </div>
  );
}

/** On a phone the sections are a row that scrolls sideways. */
function centre(link: HTMLElement | null): void {
  link?.parentElement?.scrollTo({ left: link.offsetLeft - (innerWidth - link.offsetWidth) / 2 });
}
