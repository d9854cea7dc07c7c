import { sql } from 'kysely';
import type { Database } from '../database/connect.ts';
import { withProjectsLocked } from '../projects/locked.ts';
import { HOUR } from '../time.ts';
import { decodeEvents, MAX_BLOCK_BYTES, MAX_BLOCK_EVENTS } from './block.ts';
import type { EventLine } from './event.ts';
import type { Partition } from './partitions.ts';
import { blocksTable } from './tables.ts';
import { takeBlocks, writeBlocks } from './write.ts';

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
