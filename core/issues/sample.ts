import { type EventFilter, select } from '../events/filter.ts';
import type { Reading } from '../events/reading.ts';
import { openBlock, scanBlocks } from '../events/scan.ts';
import type { LogRecord } from '../records/record.ts';

const MAX_EVENTS = 500;
const MAX_EVENTS_PER_BLOCK = 250;
const MAX_BLOCKS = 500;
const MAX_BYTES = 16 * 1024 * 1024;

/** Scattered, since every nth event would follow any rhythm in the traffic, yet the same on each call. */
function pick(indexes: number[], count: number): number[] {
  const scatter = (index: number): number => {
    const mixed = Math.imul(index + 1, 0x9e3779b1);
    return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
  };
  return indexes.toSorted((a, b) => scatter(a) - scatter(b)).slice(0, count);
}

/** Some of a filter's newest records. The work is bounded, however few of the events in a block match. */
export async function sampleRecords(
  reading: Reading,
  projectId: number,
  filter: EventFilter,
): Promise<LogRecord[]> {
  const selection = select(filter);
  const records: LogRecord[] = [];
  let blocks = 0;
  let bytes = 0;
  for await (const block of scanBlocks(reading, projectId, selection, {
    order: 'newest',
    withBodies: true,
  })) {
    const { candidates, reader } = await openBlock(block, selection);
    const wanted = Math.min(candidates.length, MAX_EVENTS_PER_BLOCK, MAX_EVENTS - records.length);
    if (wanted > 0) {
      const read = await reader();
      records.push(...pick(candidates, wanted).flatMap((index) => read(index)?.record ?? []));
    }
    bytes += block.bytes;
    if (records.length === MAX_EVENTS || ++blocks === MAX_BLOCKS || bytes >= MAX_BYTES) break;
  }
  return records;
}
