import { type RawBuilder, sql } from 'kysely';
import { decompressLines } from '../compression.ts';
import { type Block, decodeKeys, eventAt, type Keys } from './block.ts';
import { bloomCondition } from './bloom.ts';
import type { EventLine, Position } from './event.ts';
import type { Selection } from './filter.ts';
import type { Reading } from './reading.ts';
import { blocksTable } from './tables.ts';

export type ScannedBlock = Omit<Block, 'bloom' | 'day' | 'lastReceived' | 'format'>;

export type Order = 'newest' | 'oldest';

/** The first place, in this order, at which one of the block's events could stand. */
export function leadOf(block: ScannedBlock, order: Order): Position {
  return order === 'newest'
    ? { time: block.maxTime, seq: block.lastSeq }
    : { time: block.minTime, seq: block.firstSeq };
}

/** Whether a block's lead, or its far end, lies after `position` in this order. */
export function comesAfter(end: 'lead' | 'tail', order: Order, position: Position): RawBuilder<boolean> {
  const columns =
    (end === 'lead') === (order === 'newest') ? sql`max_time, last_seq` : sql`min_time, first_seq`;
  return sql`(${columns}) ${order === 'newest' ? sql`<` : sql`>`} (${position.time}::bigint, ${position.seq}::bigint)`;
}

export interface ScanOptions {
  order: Order;
  withBodies: boolean;
  /** Asked before each fetch, so that a reader can narrow the scan as it learns. */
  narrow?: () => RawBuilder<boolean>[];
}

/** Yields the blocks that may hold selected events, by their lead. It fetches few at first, then more. */
export async function* scanBlocks(
  { tx, signal }: Reading,
  projectId: number,
  selection: Selection,
  { order, withBodies, narrow }: ScanOptions,
): AsyncGenerator<ScannedBlock> {
  if (selection.kinds.length === 0) return;
  const ordering = order === 'newest' ? sql`max_time desc, last_seq desc` : sql`min_time, first_seq`;
  // The few blocks of a range of seqs are found fastest through their own index, and sorted.
  if (selection.seqs) await sql`set local enable_sort = on`.execute(tx);
  const mostRows = withBodies ? 16 : 128;
  const { seqs } = selection;
  let last: Position | undefined;

  for (let limit = 2; ; limit = Math.min(limit * 3, mostRows)) {
    const conditions = [
      sql`project_id = ${projectId} and max_time >= ${selection.from} and min_time < ${selection.to}`,
      ...(seqs ? [sql`last_seq > ${seqs[0]} and first_seq <= ${seqs[1]}`] : []),
      ...(last ? [comesAfter('lead', order, last)] : []),
      ...(narrow?.() ?? []),
      bloomCondition(selection.block),
    ];
    const parts = selection.kinds.map(
      (kind) => sql`(
        select first_seq, last_seq, min_time, max_time, count, bytes, keys ${withBodies ? sql`, body` : sql``}
        from ${sql.table(blocksTable(kind))} where ${sql.join(conditions, sql` and `)}
        order by ${ordering} limit ${limit})`,
    );
    const { rows } = await sql<ScannedBlock>`
      select * from (${sql.join(parts, sql` union all `)}) blocks order by ${ordering} limit ${limit}`.execute(
      tx,
    );
    for (const block of rows) {
      signal.throwIfAborted();
      last = leadOf(block, order);
      yield block;
    }
    if (rows.length < limit) return;
  }
}

export interface OpenBlock {
  keys: Keys;
  /** The events that series and time select, by their index. */
  candidates: number[];
  /** Reads the body. The function it gives returns the event at an index, if the rest of the filter holds. */
  reader(): Promise<(index: number) => EventLine | undefined>;
}

export async function openBlock(block: ScannedBlock, selection: Selection): Promise<OpenBlock> {
  const keys = await decodeKeys(block.keys);
  const { from, to, record, seqs: [after, upTo] = [0, Number.MAX_SAFE_INTEGER] } = selection;
  const wanted = keys.series.map(selection.series);
  const candidates: number[] = [];
  for (let index = 0; index < block.count; index++) {
    const time = keys.times[index] as number;
    const seq = keys.seqs[index] as number;
    if (time >= from && time < to && seq > after && seq <= upTo && wanted[keys.places[index] as number])
      candidates.push(index);
  }
  return {
    keys,
    candidates,
    reader: async () => {
      const lines = await decompressLines(block.body);
      return (index) => {
        if (record && !record.line(lines[index] as string)) return undefined;
        const event = eventAt(keys, lines, index);
        return !record || record.parsed(event.record) ? event : undefined;
      };
    },
  };
}
