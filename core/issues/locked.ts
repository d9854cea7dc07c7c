import type { Database, Tx } from '../database/connect.ts';
import { notFound } from '../errors.ts';
import { lockProject } from '../projects/projects.ts';
import { findIssues, type Issue, shownId } from './issues.ts';

/** Runs `work` under these projects' locks, in the caller's transaction if there is one. */
export function withProjectsLocked<T>(
  db: Database,
  projectIds: number[],
  work: (tx: Tx) => Promise<T>,
): Promise<T> {
  async function run(tx: Tx): Promise<T> {
    // Always in the same order, so that two callers cannot wait for each other.
    for (const id of [...new Set(projectIds)].sort((a, b) => a - b)) await lockProject(tx, id);
    return work(tx);
  }
  return db.isTransaction ? run(db as Tx) : db.transaction().execute(run);
}

/** Runs `work` under the lock on the issues that these ids are shown as, each once, in the order given. */
export async function withIssuesLocked<T>(
  db: Database,
  ids: number[],
  work: (tx: Tx, issues: Issue[]) => Promise<T>,
): Promise<T> {
  const projectIds = [...(await findIssues(db, ids)).values()].map(({ projectId }) => projectId);
  return withProjectsLocked(db, projectIds, async (tx) => {
    const found = await findIssues(tx, ids);
    const shown = ids.map((id) => {
      const issue = found.get(id);
      if (!issue) throw notFound(`issue ${id}`);
      return found.get(shownId(issue)) as Issue;
    });
    return work(tx, [...new Set(shown)]);
  });
}
