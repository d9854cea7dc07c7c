import { FolderX } from 'lucide-react';
import { type ComponentType, type ReactNode, useEffect } from 'react';
import type { Project } from '../../server/projects/schemas.ts';
import { useViewer } from '../api/session.ts';
import { Page } from '../ui/Page.tsx';
import { preference, usePreference } from '../ui/preference.ts';
import { Empty } from '../ui/states.tsx';
import { usePathParams } from './address.ts';

const lastProject = preference<string>('project', '');

/** The project of the address, or else the one that was last looked at. */
export function useCurrentProject(): Project | undefined {
  const { projects } = useViewer();
  const last = usePreference(lastProject);
  const wanted = usePathParams().projectId ?? last;
  return projects.find(({ id }) => String(id) === wanted) ?? projects[0];
}

export function useRememberProject(id: number | undefined): void {
  useEffect(() => {
    if (id !== undefined) lastProject.set(String(id));
  }, [id]);
}

/** Makes a screen for a path with `$projectId`: it gets the project, or says that there is none. */
export function inProject(Screen: ComponentType<{ project: Project }>): ComponentType {
  return function ProjectScreen(): ReactNode {
    const { projectId } = usePathParams();
    const project = useViewer().projects.find(({ id }) => String(id) === projectId);
    useRememberProject(project?.id);
    if (project) return <Screen project={project} />;
    return (
      <Page title="Project not found">
        <Empty icon={FolderX} title={`There is no project ${projectId}`}>
          It was deleted, or you are not one of its members.
        </Empty>
      </Page>
    );
  };
}
