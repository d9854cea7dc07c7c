import { type Generated, type Selectable, sql } from 'kysely';
import type { Database, Tx } from '../database/connect.ts';
import type { Level } from '../records/level.ts';

export const ISSUE_STATES = ['open', 'resolved', 'muted'] as const;
export type IssueState = (typeof ISSUE_STATES)[number];

interface IssuesTable {
  id: Generated<number>;
  projectId: number;
  title: string;
  place: string | null;
  state: Generated<IssueState>;
  level: Level;
  logger: string;
  count: Generated<number>;
  firstSeen: Date;
  lastSeen: Date;
  /** The issue that this one is shown as. Its events keep their own id, so a merge can be undone. */
  mergedInto: number | null;
  /** Set at once on deletion. The row goes when upkeep has removed the events. */
  deletedAt: Date | null;
}

declare module '../database/tables.ts' {
  interface Tables {
    issues: IssuesTable;
    issueHashes: { projectId: number; hash: string; issueId: number; version: number; reason: string };
  }
}

export type Issue = Selectable<IssuesTable>;

export function findIssue(db: Database, id: number): Promise<Issue | undefined> {
  return db
    .selectFrom('issues')
    .selectAll()
    .where('id', '=', id)
    .where('deletedAt', 'is', null)
    .executeTakeFirst();
}

export async function setIssueState(db: Database, id: number, state: IssueState): Promise<void> {
  await db.updateTable('issues').set({ state }).where('id', '=', id).execute();
}

/** Most recently seen first. */
export function listIssues(
  db: Database,
  projectId: number,
  state?: IssueState,
  ids?: number[],
): Promise<Issue[]> {
  let query = db
    .selectFrom('issues')
    .selectAll()
    .where('projectId', '=', projectId)
    .where('deletedAt', 'is', null);
  if (state) query = query.where('state', '=', state);
  if (ids) query = query.where(sql<boolean>`id = any(${ids})`);
  return query.orderBy('lastSeen', 'desc').orderBy('id', 'desc').execute();
}

export async function findHashes(tx: Tx, projectId: number, hashes: string[]): Promise<Map<string, number>> {
  const rows = await tx
    .selectFrom('issueHashes')
    .select(['hash', 'issueId'])
    .where('projectId', '=', projectId)
    .where(sql<boolean>`hash = any(${hashes})`)
    .execute();
  return new Map(rows.map(({ hash, issueId }) => [hash, issueId]));
}
