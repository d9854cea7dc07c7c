import { useViewer } from '../api/session.ts';
import type { NavEntry } from '../area.ts';
import { fromAreas } from '../areas.ts';
import { useCurrentProject } from './project.tsx';

/** The entries that this user may follow, with the current project filled in. */
export function useNavigation(): { inProject: NavEntry[]; overall: NavEntry[] } {
  const { user } = useViewer();
  const project = useCurrentProject();
  const entries = fromAreas('navigation').filter(({ adminOnly }) => user.isAdmin || !adminOnly);
  const overall = entries.filter(({ path }) => !path.includes('$projectId'));
  const inProject = entries
    .filter((entry) => project && !overall.includes(entry))
    .map((entry) => ({ ...entry, path: entry.path.replace('$projectId', String(project?.id)) }));
  return { inProject, overall };
}
