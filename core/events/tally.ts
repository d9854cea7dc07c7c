import { sql } from 'kysely';
import { LEVELS } from '../records/level.ts';
import { HOUR } from '../time.ts';
import { countBySeries } from './block.ts';
import type { Series } from './event.ts';
import { type EventFilter, type Selection, select, seriesCondition } from './filter.ts';
import type { Reading } from './reading.ts';
import { openBlock, type ScannedBlock, scanBlocks } from './scan.ts';
import { rollupsTable } from './tables.ts';

const BLOCKS_AT_ONCE = 4;

export interface Grouping<F extends keyof Series> {
  by: readonly F[];
  /** Also by time, in steps of this length counted from 1970. */
  stepMs?: number;
}

/** `time` is the start of the step, or 0 without one. */
export type TallyRow<F extends keyof Series> = Pick<Series, F> & { time: number; count: number };

/**
 * Exact counts of a filter's events, by series fields and time, in no order. Whole hours come from the
 * rollups. Only the two ends of the range, steps under an hour and searches read blocks.
 */
export async function tallyEvents<F extends keyof Series>(
  reading: Reading,
  projectId: number,
  filter: EventFilter,
  grouping: Grouping<F>,
): Promise<TallyRow<F>[]> {
  const selection = select(filter);
  const totals = new Map<string, TallyRow<F>>();
  const add: Add<F> = (series, time, count) => {
    const key = JSON.stringify([time, grouping.by.map((field) => series[field])]);
    const row = totals.get(key);
    if (row) row.count += count;
    else {
      const fields = Object.fromEntries(grouping.by.map((field) => [field, series[field]])) as Pick<
        Series,
        F
      >;
      totals.set(key, { ...fields, time, count });
    }
  };

  const firstHour = filter.from === undefined ? -(2 ** 31) : Math.ceil(filter.from / HOUR);
  const endHour = filter.to === undefined ? 2 ** 31 - 1 : Math.floor(filter.to / HOUR);
  if (selection.record || selection.seqs || (grouping.stepMs ?? HOUR) % HOUR !== 0 || firstHour >= endHour) {
    await tallyBlocks(reading, projectId, selection, grouping, add);
    return [...totals.values()];
  }

  await tallyRollups(reading, projectId, filter, [firstHour, endHour], grouping, add);
  const ends = [
    { from: filter.from, to: firstHour * HOUR },
    { from: endHour * HOUR, to: filter.to },
  ];
  for (const { from, to } of ends) {
    if (from === undefined || to === undefined || from === to) continue;
    await tallyBlocks(reading, projectId, { ...selection, from, to }, grouping, add);
  }
  return [...totals.values()];
}

export async function countEvents(reading: Reading, projectId: number, filter: EventFilter): Promise<number> {
  const [total] = await tallyEvents(reading, projectId, filter, { by: [] });
  return total?.count ?? 0;
}

/** The hours in which a filter's series have events. Undefined when they have none. */
export async function eventSpan(
  { tx }: Reading,
  projectId: number,
  filter: EventFilter,
): Promise<{ from: number; to: number } | undefined> {
  const hours: number[] = [];
  for (const kind of select(filter).kinds) {
    const row = await tx
      .selectFrom(rollupsTable(kind))
      .select(({ fn }) => [fn.min('hour').as('first'), fn.max('hour').as('last')])
      .where('projectId', '=', projectId)
      .where(seriesCondition(filter))
      .executeTakeFirstOrThrow();
    if (row.first !== null) hours.push(row.first, row.last);
  }
  return hours.length > 0
    ? { from: Math.min(...hours) * HOUR, to: (Math.max(...hours) + 1) * HOUR }
    : undefined;
}

type Add<F extends keyof Series> = (series: Pick<Series, F>, time: number, count: number) => void;

async function tallyRollups<F extends keyof Series>(
  { tx }: Reading,
  projectId: number,
  filter: EventFilter,
  [firstHour, endHour]: [number, number],
  { by, stepMs }: Grouping<F>,
  add: Add<F>,
): Promise<void> {
  const hours = stepMs && sql.lit(stepMs / HOUR);
  const step = hours ? sql`hour - (hour % ${hours} + ${hours}) % ${hours}` : sql`0`;
  const columns = sql.join([sql`${step} as step`, ...by.map((field) => sql.ref(field))]);
  const groups = sql.join([sql`1`, ...by.map((field) => sql.ref(field))]);
  for (const kind of select(filter).kinds) {
    const { rows } = await sql<Omit<Series, 'level'> & { level: number; step: number; count: number }>`
      select ${columns}, sum(count) as count from ${sql.table(rollupsTable(kind))}
      where project_id = ${projectId} and hour >= ${firstHour} and hour < ${endHour} and ${seriesCondition(filter)}
      group by ${groups}`.execute(tx);
    for (const row of rows) add({ ...row, level: LEVELS[row.level] } as Series, row.step * HOUR, row.count);
  }
}

async function tallyBlocks<F extends keyof Series>(
  reading: Reading,
  projectId: number,
  selection: Selection,
  { stepMs }: Grouping<F>,
  add: Add<F>,
): Promise<void> {
  const withBodies = selection.record !== undefined;

  async function tally(block: ScannedBlock): Promise<void> {
    const { keys, candidates, reader } = await openBlock(block, selection);
    const matches = withBodies && candidates.length > 0 ? candidates.filter(await reader()) : candidates;
    for (const { series, time, count } of countBySeries(keys, matches, stepMs)) add(series, time, count);
  }

  // Several at once, so that some are decompressed on other threads while one is read on this.
  const waiting: ScannedBlock[] = [];
  for await (const block of scanBlocks(reading, projectId, selection, { order: 'newest', withBodies })) {
    if (waiting.push(block) === BLOCKS_AT_ONCE) await Promise.all(waiting.splice(0).map(tally));
  }
  await Promise.all(waiting.map(tally));
}
