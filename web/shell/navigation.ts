import type { NavEntry } from '../area.ts';
import { fromAreas } from '../areas.ts';
import { useCurrentProject } from './project.tsx';

/** The entries of the sidebar, with the current project filled in. */
export function useNavigation(): { inProject: NavEntry[]; overall: NavEntry[] } {
  const project = useCurrentProject();
  const entries = fromAreas('navigation');
  const overall = entries.filter(({ path }) => !path.includes('$projectId'));
  const inProject = entries
    .filter((entry) => project && !overall.includes(entry))
    .map((entry) => ({ ...entry, path: entry.path.replace('$projectId', String(project?.id)) }));
  return { inProject, overall };
}
