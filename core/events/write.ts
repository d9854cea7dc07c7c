import { type RawBuilder, sql } from 'kysely';
import type { Tx } from '../database/connect.ts';
import { levelRank } from '../records/level.ts';
import { HOUR } from '../time.ts';
import { type Block, countBySeries, cutIntoRuns, dayOf, encodeBlock, type Keys, keysOf } from './block.ts';
import { type EventLine, KINDS, type Kind } from './event.ts';
import { blocksTable, rollupsTable } from './tables.ts';

/** Writes events and counts them in the rollups. The caller holds the project's lock. */
export async function writeEvents(tx: Tx, projectId: number, events: EventLine[]): Promise<void> {
  for (const kind of KINDS) {
    const own = events.filter((event) => (event.issueId === null) === (kind === 'log'));
    await changeRollups(tx, projectId, kind, await writeBlocks(tx, projectId, kind, own), 1);
  }
}

/** Writes events that the rollups count already, or that the caller will count. */
export async function writeBlocks(
  tx: Tx,
  projectId: number,
  kind: Kind,
  events: EventLine[],
): Promise<Keys[]> {
  if (events.length === 0) return [];
  const runs = cutIntoRuns(events).map((run) => ({ run, keys: keysOf(run) }));
  const blocks = await Promise.all(runs.map(({ run, keys }) => encodeBlock(run, keys)));
  await tx
    .insertInto(blocksTable(kind))
    .values(blocks.map((block) => ({ ...block, projectId })))
    .execute();
  return runs.map(({ keys }) => keys);
}

/** Blocks never change in place: they are taken out, and others are written. The caller holds the project's lock. */
export function takeBlocks(
  tx: Tx,
  projectId: number,
  kind: Kind,
  which: RawBuilder<boolean>,
): Promise<Pick<Block, 'day' | 'keys' | 'body'>[]> {
  return tx
    .deleteFrom(blocksTable(kind))
    .where('projectId', '=', projectId)
    .where(which)
    .returning(['day', 'keys', 'body'])
    .execute();
}

function rollupRows(keys: Keys, sign: number): unknown[] {
  const day = dayOf(keys.received[0] as number);
  return countBySeries(keys, keys.places.keys(), HOUR).map(({ series, time, count }) => {
    const { logger, level, status, environment, release, host, issueId: issue, patternId: pattern } = series;
    const hour = time / HOUR;
    return {
      day,
      hour,
      count: sign * count,
      logger,
      level: levelRank(level),
      status,
      environment,
      release,
      host,
      issue,
      pattern,
    };
  });
}

/** Adds blocks' events to the rollups, or takes them out. The caller holds the project's lock. */
export async function changeRollups(
  tx: Tx,
  projectId: number,
  kind: Kind,
  blocks: Keys[],
  sign: 1 | -1,
): Promise<void> {
  const rows = blocks.flatMap((keys) => rollupRows(keys, sign));
  if (rows.length === 0) return;
  const table = sql.table(rollupsTable(kind));
  const series = sql`logger, level, status, environment, release, host, issue, pattern`;
  await sql`
    insert into ${table} as old
      (project_id, day, hour, key, count, logger, level, status, environment, release, host, issue_id, pattern_id)
    select ${projectId}, day, hour, hashtextextended(row(${series})::text, 0), sum(count), ${series}
    from json_to_recordset(${JSON.stringify(rows)}) r (day int, hour int, count int, logger text, level smallint,
      status int, environment text, release text, host text, issue int, pattern int)
    group by day, hour, ${series}
    on conflict (project_id, hour, key, day) do update set count = old.count + excluded.count`.execute(tx);
  if (sign > 0) return;
  const days = blocks.map(({ received }) => dayOf(received[0] as number));
  await sql`delete from ${table} where project_id = ${projectId} and day = any(${days}) and count = 0`.execute(
    tx,
  );
}
