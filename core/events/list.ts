import { comparePositions, type Position, positionOf, type StoredEvent } from './event.ts';
import { type EventFilter, select } from './filter.ts';
import type { Reading } from './reading.ts';
import { comesAfter, leadOf, type Order, openBlock, scanBlocks } from './scan.ts';

const MAX_PAGE_BYTES = 8 * 1024 * 1024;

export interface PageRequest {
  limit: number;
  order?: Order;
  /** The last event of the page before. */
  after?: Position;
}

export interface EventPage {
  events: StoredEvent[];
  more: boolean;
}

/** One page of the timeline. It reads blocks until none that is left could hold an event for the page. */
export async function listEvents(
  reading: Reading,
  projectId: number,
  filter: EventFilter,
  { limit, order = 'newest', after }: PageRequest,
): Promise<EventPage> {
  const selection = select(filter);
  const compare = (a: Position, b: Position): number =>
    comparePositions(a, b) * (order === 'newest' ? -1 : 1);
  const found: (Position & { event: StoredEvent; bytes: number })[] = [];
  // Once the page is full: the first match that did not fit. Nothing after it matters.
  let edge: Position | undefined;

  const wanted = (position: Position): boolean =>
    (!after || compare(position, after) > 0) && (!edge || compare(position, edge) < 0);

  const blocks = scanBlocks(reading, projectId, selection, {
    order,
    withBodies: true,
    narrow: () => [
      ...(after ? [comesAfter('tail', order, after)] : []),
      ...(edge ? [comesAfter('tail', order === 'newest' ? 'oldest' : 'newest', edge)] : []),
    ],
  });

  for await (const block of blocks) {
    if (edge && compare(leadOf(block, order), edge) >= 0) break;
    const { keys, candidates, reader } = await openBlock(block, selection);
    const places = candidates
      .map((index) => ({ index, time: keys.times[index] as number, seq: keys.seqs[index] as number }))
      .filter(wanted)
      .sort(compare);
    if (places.length === 0) continue;

    const read = await reader();
    const before = found.length;
    for (const { index } of places) {
      const match = read(index);
      if (!match) continue;
      // The line is let go: it would keep the whole block's text alive.
      const { line, ...event } = match;
      if (found.push({ ...positionOf(event), event, bytes: line.length }) - before > limit) break;
    }

    let bytes = 0;
    const end = found.sort(compare).findIndex((one, index) => {
      bytes += one.bytes;
      return index === limit || (index > 0 && bytes > MAX_PAGE_BYTES);
    });
    if (end >= 0) [edge] = found.splice(end);
  }
  return { events: found.map(({ event }) => event), more: edge !== undefined };
}

export async function findEvent(
  reading: Reading,
  projectId: number,
  filter: EventFilter,
): Promise<StoredEvent | undefined> {
  return (await listEvents(reading, projectId, filter, { limit: 1 })).events[0];
}
