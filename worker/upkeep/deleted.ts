import { removeProjectEvents } from '../../core/events/expire.ts';
import { listPartitions } from '../../core/events/partitions.ts';
import { rewriteEvents } from '../../core/events/rewrite.ts';
import { noteWaste } from '../../core/events/waste.ts';
import { deletedIssueIds, forgetIssues } from '../../core/issues/identity.ts';
import { forgetProject, listDeletedProjectIds, listProjects } from '../../core/projects/projects.ts';
import type { Services } from '../../core/services.ts';

/** Deleted projects and issues are hidden at once. This removes their events, and then their rows. */
export async function removeDeleted({ db }: Services, now: number, stopping: AbortSignal): Promise<void> {
  for (const projectId of await listDeletedProjectIds(db)) {
    for (const partition of await listPartitions(db)) {
      if (await removeProjectEvents(db, projectId, partition)) await noteWaste(db, partition, new Date(now));
    }
    await forgetProject(db, projectId);
  }
  for (const { id } of await listProjects(db)) {
    const issueIds = await deletedIssueIds(db, id);
    if (issueIds.length === 0) continue;
    const { partitions } = await rewriteEvents(db, id, { issueIds }, () => undefined, stopping);
    for (const partition of partitions) await noteWaste(db, partition, new Date(now));
    await forgetIssues(db, issueIds);
  }
}
