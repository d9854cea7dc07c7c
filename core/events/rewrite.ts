import { type RawBuilder, sql } from 'kysely';
import type { Database, Tx } from '../database/connect.ts';
import { withProjectsLocked } from '../projects/locked.ts';
import { DAY, HOUR } from '../time.ts';
import { decodeEvents, decodeKeys, MAX_BLOCK_BYTES, MAX_BLOCK_EVENTS } from './block.ts';
import { bloomCondition } from './bloom.ts';
import type { EventLine, Kind } from './event.ts';
import { type EventFilter, eventTest, select } from './filter.ts';
import type { Partition } from './partitions.ts';
import { blocksTable, rollupsTable } from './tables.ts';
import { changeRollups, writeBlocks, writeEvents } from './write.ts';

// Blocks never change in place. These take some out and put others in, under the project's lock.

interface Taken {
  day: number;
  keys: Buffer;
  body: Buffer;
}

function takeBlocks(tx: Tx, projectId: number, kind: Kind, which: RawBuilder<boolean>): Promise<Taken[]> {
  return tx
    .deleteFrom(blocksTable(kind))
    .where('projectId', '=', projectId)
    .where(which)
    .returning(['day', 'keys', 'body'])
    .execute();
}

/**
 * Passes each event of a filter to `change`, which returns it as it is, a new one, or undefined to remove
 * it. Returns how many changed, and the partitions that still hold their old bytes until they are shrunk.
 */
export async function rewriteEvents(
  db: Database,
  projectId: number,
  filter: EventFilter,
  change: (event: EventLine) => EventLine | undefined,
  signal?: AbortSignal,
): Promise<{ changed: number; partitions: Partition[] }> {
  const { kinds, block: needs } = select(filter);
  const selected = eventTest(filter);
  const partitions = new Map<string, Partition>();
  let changed = 0;

  // Going by `last_seq` misses nothing: joining blocks moves events only to a later or the same one.
  async function rewriteNext(tx: Tx, kind: Kind, after: number, until: number): Promise<number | undefined> {
    const block = await tx
      .selectFrom(blocksTable(kind))
      .select(['day', 'lastSeq', 'keys', 'body'])
      .where(sql<boolean>`project_id = ${projectId} and last_seq > ${after} and first_seq <= ${until}`)
      .where(bloomCondition(needs))
      .orderBy('lastSeq')
      .limit(1)
      .executeTakeFirst();
    if (!block) return undefined;
    const before = await decodeEvents(block);
    const results = before.map((event) => (selected(event) ? change(event) : event));
    const count = results.filter((result, index) => result !== before[index]).length;
    if (count === 0) return block.lastSeq;
    await takeBlocks(tx, projectId, kind, sql`last_seq = ${block.lastSeq}`);
    await changeRollups(tx, projectId, kind, [await decodeKeys(block.keys)], -1);
    await writeEvents(
      tx,
      projectId,
      results.filter((result) => result !== undefined),
    );
    partitions.set(`${kind}${block.day}`, { kind, day: block.day });
    changed += count;
    return block.lastSeq;
  }

  const project = await db
    .selectFrom('projects')
    .select('lastSeq')
    .where('id', '=', projectId)
    .executeTakeFirst();
  for (const kind of kinds) {
    for (let after: number | undefined = 0; after !== undefined; ) {
      signal?.throwIfAborted();
      const from: number = after;
      after = await withProjectsLocked(db, [projectId], (tx) =>
        rewriteNext(tx, kind, from, project?.lastSeq ?? 0),
      );
    }
  }
  return { changed, partitions: [...partitions.values()] };
}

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
      const { rows } = await sql<Pick<Taken, 'day' | 'keys'>>`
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

const MIN_BLOCKS_TO_JOIN = 16;

/**
 * Joins small blocks, as a quiet app leaves them, into one for each project and hour received. An hour that
 * is still going on waits until there are many. Says whether it joined any.
 */
export async function joinSmallBlocks(db: Database, { kind, day }: Partition, now: number): Promise<boolean> {
  const { rows } = await sql<{ projectId: number; seqs: string }>`
    select project_id, string_agg(last_seq::text, ',') as seqs from (
      select project_id, last_seq, last_received / ${HOUR} as hour,
        sum(bytes) over run as bytes, sum(count) over run as events
      from ${sql.table(blocksTable(kind))}
      where day = ${day} and bytes < ${MAX_BLOCK_BYTES / 4} and count < ${MAX_BLOCK_EVENTS / 4}
      window run as (partition by project_id, last_received / ${HOUR} order by last_seq)) small
    where bytes <= ${MAX_BLOCK_BYTES} and events <= ${MAX_BLOCK_EVENTS}
    group by project_id, hour
    having count(*) >= case when hour < ${Math.floor(now / HOUR)} then 2 else ${sql.lit(MIN_BLOCKS_TO_JOIN)} end
      or count(*) > 1 and (max(bytes) > ${MAX_BLOCK_BYTES / 2} or max(events) > ${MAX_BLOCK_EVENTS / 2})
    limit 20`.execute(db);

  for (const { projectId, seqs } of rows) {
    await withProjectsLocked(db, [projectId], async (tx) => {
      const blocks = await takeBlocks(
        tx,
        projectId,
        kind,
        sql`day = ${day} and last_seq = any(${`{${seqs}}`}::bigint[])`,
      );
      const events: EventLine[] = [];
      for (const block of blocks) events.push(...(await decodeEvents(block)));
      await writeBlocks(
        tx,
        projectId,
        kind,
        events.sort((a, b) => a.seq - b.seq),
      );
    });
  }
  return rows.length > 0;
}
