import { setTimeout as sleep } from 'node:timers/promises';
import type { EventFilter } from '../../core/events/filter.ts';
import { listEvents } from '../../core/events/list.ts';
import { readEvents } from '../../core/events/reading.ts';
import { countEvents } from '../../core/events/tally.ts';
import { findProject } from '../../core/projects/projects.ts';
import type { Services } from '../../core/services.ts';
import { presentEvents } from './present.ts';

const POLL_MS = 250;
const HEARTBEAT_MS = 15_000;
const MOST_AT_ONCE = 1000;

function message(event: 'events' | 'skipped', data: unknown, id?: number): string {
  return `event: ${event}\n${id === undefined ? '' : `id: ${id}\n`}data: ${JSON.stringify(data)}\n\n`;
}

/**
 * Yields server-sent events for what is stored after `after`, by whichever worker. Nothing is buffered for a
 * slow reader: when it is ready again it gets the newest events, and the number that it missed.
 */
export async function* tailEvents(
  services: Services,
  projectId: number,
  filterNow: () => Promise<EventFilter>,
  after: number,
  ended: AbortSignal,
): AsyncGenerator<string> {
  const { db } = services;
  let seen = after;
  let spokeAt = Date.now();
  yield `retry: 1000\n${message('events', [], seen)}`;

  while (!ended.aborted) {
    const project = await findProject(db, projectId);
    if (!project) return;
    if (project.lastSeq > seen) {
      const filter: EventFilter = { ...(await filterNow()), seqs: [seen, project.lastSeq] };
      const { events, skipped } = await readEvents(services, ended, async (reading) => {
        const page = await listEvents(reading, projectId, filter, { limit: MOST_AT_ONCE });
        const total = page.more ? await countEvents(reading, projectId, filter) : page.events.length;
        return { events: page.events.reverse(), skipped: total - page.events.length };
      });
      seen = project.lastSeq;
      if (events.length > 0) {
        const notice = skipped > 0 ? message('skipped', { count: skipped }) : '';
        yield notice + message('events', await presentEvents(db, projectId, events), seen);
        spokeAt = Date.now();
      }
    }
    if (Date.now() - spokeAt > HEARTBEAT_MS) {
      yield message('events', [], seen);
      spokeAt = Date.now();
    }
    await sleep(POLL_MS, undefined, { signal: ended }).catch(() => {});
  }
}
