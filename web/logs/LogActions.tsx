import { Download } from 'lucide-react';
import { lazy, type ReactNode, Suspense } from 'react';
import type { Project } from '../../server/projects/schemas.ts';
import { apiUrl } from '../api/client.ts';
import type { Params } from '../shell/address.ts';
import { Button } from '../ui/Button.tsx';
import { Menu, MenuLink } from '../ui/Menu.tsx';
import { SavedViews } from './SavedViews.tsx';

const AlertOnThis = lazy(() => import('../alerts/AlertOnThis.tsx'));

interface Props {
  project: Project;
  filters: Params;
}

export function LogActions({ project, filters }: Props): ReactNode {
  const exportAs = (format: string): string =>
    apiUrl(`/projects/${project.id}/events/export`, { ...filters, format });
  const trigger = (
    <Button kind="quiet" icon={Download} className="icon-on-phone">
      <span>Export</span>
    </Button>
  );
  return (
    <>
      <SavedViews project={project} />
      <Suspense>
        <AlertOnThis project={project} filters={filters} />
      </Suspense>
      <Menu align="end" trigger={trigger}>
        <MenuLink href={exportAs('ndjson')}>As JSON lines</MenuLink>
        <MenuLink href={exportAs('csv')}>As CSV</MenuLink>
      </Menu>
    </>
  );
}
