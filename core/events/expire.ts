import { sql } from 'kysely';
import type { Database } from '../database/connect.ts';
import { withProjectsLocked } from '../projects/locked.ts';
import { DAY } from '../time.ts';
import { type Block, decodeKeys } from './block.ts';
import type { Kind } from './event.ts';
import type { Partition } from './partitions.ts';
import { blocksTable, rollupsTable } from './tables.ts';
import { changeRollups } from './write.ts';

/** Removes a project's events that were received before a time. Returns the days that lost some. */
export async function expireEvents(
  db: Database,
  projectId: number,
  kind: Kind,
  before: number,
): Promise<number[]> {
  const table = sql.table(blocksTable(kind));
  const expired = sql`project_id = ${projectId} and day <= ${Math.floor(before / DAY)} and last_received < ${before}`;
  const days = new Set<number>();
  for (;;) {
    const { rows: some } = await sql<{ lastSeq: number }>`
      select last_seq from ${table} where ${expired} limit 50`.execute(db);
    if (some.length === 0) return [...days];
    await withProjectsLocked(db, [projectId], async (tx) => {
      const { rows } = await sql<Pick<Block, 'day' | 'keys'>>`
        delete from ${table} where ${expired} and last_seq = any(${some.map(({ lastSeq }) => lastSeq)})
        returning day, keys`.execute(tx);
      await changeRollups(
        tx,
        projectId,
        kind,
        await Promise.all(rows.map(({ keys }) => decodeKeys(keys))),
        -1,
      );
      for (const { day } of rows) days.add(day);
    });
  }
}

/** Removes all of a deleted project's events from one partition. Says whether there were any. */
export async function removeProjectEvents(
  db: Database,
  projectId: number,
  { kind, day }: Partition,
): Promise<boolean> {
  let removed = false;
  for (const table of [blocksTable(kind), rollupsTable(kind)]) {
    const result = await db
      .deleteFrom(table)
      .where('projectId', '=', projectId)
      .where('day', '=', day)
      .executeTakeFirst();
    removed ||= result.numDeletedRows > 0;
  }
  return removed;
}

/** The time received before which a partition's blocks add up to `bytes` on disk. */
export async function receivedAtSize(
  db: Database,
  { kind, day }: Partition,
  bytes: number,
): Promise<number | undefined> {
  const { rows } = await sql<{ lastReceived: number | null }>`
    select max(last_received) as last_received from (
      select last_received, sum(octet_length(bloom) + octet_length(keys) + octet_length(body))
        over (order by last_received rows between unbounded preceding and 1 preceding) as earlier
      from ${sql.table(blocksTable(kind))} where day = ${day}) blocks
    where coalesce(earlier, 0) < ${bytes}`.execute(db);
  const last = rows[0]?.lastReceived;
  return last ? last + 1 : undefined;
}
