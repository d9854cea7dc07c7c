import type { Event } from '../../server/events/schemas.ts';
import { summaryOf } from './summary.ts';

/** A line of a timeline: a stored event, or a breadcrumb of the one in the centre. */
export interface Moment {
  key: string;
  time: string;
  /** From the event in the centre. */
  offsetMs: number;
  level: Event['level'];
  logger: string;
  text: string;
  attributes?: object;
  event?: Event;
  isCentre?: boolean;
  /** From another project. */
  isForeign?: boolean;
}

/** Oldest first. A breadcrumb that was also stored as a line of its own appears once. */
export function momentsOf(events: Event[], centre: Event): Moment[] {
  function moment(key: string, line: Partial<Event>): Moment {
    const { time = centre.time, level = 'info', logger = '', attributes } = line;
    const offsetMs = Date.parse(time) - Date.parse(centre.time);
    return { key, time, offsetMs, level, logger, attributes, text: summaryOf(line) };
  }

  const stored = events.map((event) => ({
    ...moment(`${event.projectId} ${event.seq}`, event),
    event,
    isCentre: event.projectId === centre.projectId && event.seq === centre.seq,
    isForeign: event.projectId !== centre.projectId,
  }));
  const known = new Set(stored.map(({ time, text }) => time + text));
  const crumbs = (centre.breadcrumbs ?? [])
    .map((crumb, index) => moment(`crumb ${index}`, crumb))
    .filter(({ time, text }) => !known.has(time + text));
  return [...crumbs, ...stored].sort((a, b) => a.offsetMs - b.offsetMs);
}
