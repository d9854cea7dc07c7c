import { stringify } from 'csv-stringify/sync';
import { type Position, positionOf } from '../../core/events/event.ts';
import type { EventFilter } from '../../core/events/filter.ts';
import { listEvents } from '../../core/events/list.ts';
import { readEvents } from '../../core/events/reading.ts';
import type { Services } from '../../core/services.ts';
import { presentEvents } from './present.ts';
import type { Event } from './schemas.ts';

const PAGE = 4000;

const COLUMNS: Record<string, (event: Event) => unknown> = {
  time: (event) => event.time,
  level: (event) => event.level,
  logger: (event) => event.logger,
  message: (event) => event.message,
  exception: ({ exception }) => exception && [exception.type, exception.message].filter(Boolean).join(': '),
  status: (event) => event.status,
  url: (event) => event.request?.url,
  user: (event) => event.user?.id ?? event.user?.email,
  environment: (event) => event.environment,
  release: (event) => event.release,
  host: (event) => event.host,
  requestId: (event) => event.requestId,
  traceId: (event) => event.traceId,
  id: (event) => event.id,
  issueId: (event) => event.issueId,
  attributes: ({ attributes = {} }) =>
    Object.keys(attributes).length > 0 ? JSON.stringify(attributes) : undefined,
};

// A cell that a spreadsheet would run as a formula gets an apostrophe in front.
const CSV = { escape_formulas: true, quoted_string: true, record_delimiter: 'windows' } as const;

export const FORMATS = {
  ndjson: {
    type: 'application/x-ndjson',
    head: '',
    write: (events: Event[]): string => events.map((event) => `${JSON.stringify(event)}\n`).join(''),
  },
  csv: {
    type: 'text/csv; charset=utf-8',
    // Without the byte-order mark, Excel reads UTF-8 as a legacy code page.
    head: `\ufeff${Object.keys(COLUMNS).join(',')}\r\n`,
    write: (events: Event[]): string =>
      stringify(
        events.map((event) => Object.values(COLUMNS).map((cell) => cell(event))),
        CSV,
      ),
  },
};

/** Yields a filter's events a page at a time, newest first. No connection is held while the reader is slow. */
export async function* exportEvents(
  services: Services,
  projectId: number,
  filter: EventFilter,
  format: keyof typeof FORMATS,
  left: AbortSignal,
): AsyncGenerator<string> {
  const { head, write } = FORMATS[format];
  let after: Position | undefined;
  do {
    const page = await readEvents(services, left, (reading) =>
      listEvents(reading, projectId, filter, { limit: PAGE, after }),
    );
    yield (after ? '' : head) + write(await presentEvents(services.db, projectId, page.events));
    const last = page.more ? page.events.at(-1) : undefined;
    after = last && positionOf(last);
  } while (after);
}
