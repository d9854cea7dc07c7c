import { sql } from 'kysely';
import type { Tx } from '../../core/database/connect.ts';
import { findHashes } from '../../core/issues/issues.ts';
import type { Project } from '../../core/projects/projects.ts';
import { fingerprint } from '../grouping/fingerprint.ts';
import { describe } from '../grouping/title.ts';
import type { Arrival, IssueChange } from '../store/arrival.ts';

/** Sets each error's `issueId`, opening issues as needed, and counts it there. The project is locked. */
export async function assignIssues(tx: Tx, project: Project, errors: Arrival[]): Promise<IssueChange[]> {
  if (errors.length === 0) return [];
  const prints = errors.map(({ record }) => fingerprint(record, project.settings.groupingRules));
  const known = await findHashes(tx, project.id, [...new Set(prints.flat().map(({ hash }) => hash))]);
  const opened = new Set<number>();
  const byIssue = new Map<number, Arrival[]>();

  for (const [index, error] of errors.entries()) {
    const own = prints[index] ?? [];
    let issueId = own.map(({ hash }) => known.get(hash)).find((id) => id !== undefined);
    if (issueId === undefined) {
      const { level, logger, time } = error.record;
      const seen = new Date(time);
      const values = {
        projectId: project.id,
        ...describe(error.record),
        level,
        logger,
        firstSeen: seen,
        lastSeen: seen,
      };
      issueId = (await tx.insertInto('issues').values(values).returning('id').executeTakeFirstOrThrow()).id;
      opened.add(issueId);
    }
    for (const print of own.filter(({ hash }) => !known.has(hash))) {
      await tx
        .insertInto('issueHashes')
        .values({ projectId: project.id, issueId, ...print })
        .execute();
      known.set(print.hash, issueId);
    }
    error.issueId = issueId;
    byIssue.set(issueId, [...(byIssue.get(issueId) ?? []), error]);
  }

  const changes: IssueChange[] = [];
  for (const [id, events] of byIssue) {
    const lastSeen = new Date(Math.max(...events.map(({ record }) => record.time)));
    const issue = await tx
      .updateTable('issues')
      .set({ count: sql`count + ${events.length}`, lastSeen: sql`greatest(last_seen, ${lastSeen})` })
      .where('id', '=', id)
      .returningAll()
      .executeTakeFirstOrThrow();
    changes.push({ issue, kind: opened.has(id) ? 'new' : 'ongoing', events });
  }
  return changes;
}
