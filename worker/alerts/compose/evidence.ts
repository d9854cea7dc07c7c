import type { StoredEvent } from '../../../core/events/event.ts';
import type { EventFilter } from '../../../core/events/filter.ts';
import { listEvents } from '../../../core/events/list.ts';
import { readEvents } from '../../../core/events/reading.ts';
import { oneLine } from '../../../core/mail/wording.ts';
import type { Breadcrumb, LogRecord } from '../../../core/records/record.ts';
import type { Services } from '../../../core/services.ts';
import { HOUR, readTime, SECOND } from '../../../core/time.ts';

const MOST_LINES = 10;
const TIME_LIMIT_MS = 5 * SECOND;

export interface LogLine {
  time: string;
  level: string;
  logger: string;
  message: string;
}

/** An alert without its details is better than none, so a read that fails or is slow gives nothing. */
async function read(
  services: Services,
  projectId: number,
  filter: EventFilter,
  limit: number,
): Promise<StoredEvent[]> {
  // The main pool, since people's slow searches can fill the other.
  const own = { ...services, readDb: services.db };
  try {
    const signal = AbortSignal.timeout(TIME_LIMIT_MS);
    return (await readEvents(own, signal, (reading) => listEvents(reading, projectId, filter, { limit })))
      .events;
  } catch (err) {
    services.log.warn({ err }, 'The events for an alert could not be read');
    return [];
  }
}

function lineOf({
  time,
  level = 'info',
  logger = '',
  message,
  exception,
}: LogRecord | (Breadcrumb & { exception?: never })): LogLine {
  const at = time === undefined ? undefined : readTime(time);
  return {
    time: at === undefined ? '' : new Date(at).toISOString().slice(11, 23),
    level,
    logger: oneLine(logger, 60),
    message: oneLine(message ?? [exception?.type, exception?.message].filter(Boolean).join(': '), 300),
  };
}

export async function readError(
  services: Services,
  projectId: number,
  seq: number,
): Promise<StoredEvent | undefined> {
  return (await read(services, projectId, { kind: 'error', seqs: [seq - 1, seq] }, 1))[0];
}

/** The last events that match, oldest first. */
export async function readLines(
  services: Services,
  projectId: number,
  filter: EventFilter,
): Promise<LogLine[]> {
  const events = await read(services, projectId, filter, MOST_LINES);
  return events.reverse().map(({ record }) => lineOf(record));
}

/** What the same request or trace logged before the error, or else the error's breadcrumbs. */
export async function readLinesBefore(
  services: Services,
  projectId: number,
  { record }: StoredEvent,
): Promise<LogLine[]> {
  const { requestId, traceId, host, time, breadcrumbs = [] } = record;
  // An id such as `req-1` is unique only on its host.
  const link = requestId ? { requestId, host } : traceId && { traceId };
  const filter = link && { ...link, kind: 'log' as const, from: time - HOUR, to: time + 1 };
  const lines = filter ? await readLines(services, projectId, filter) : [];
  return lines.length > 0 ? lines : breadcrumbs.slice(-MOST_LINES).map(lineOf);
}
