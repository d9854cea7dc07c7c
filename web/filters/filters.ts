import type { FilterName } from '../../server/events/schemas.ts';
import type { Query } from '../api/client.ts';
import type { Params } from '../shell/address.ts';

export const FILTER_LABELS: Record<FilterName, string> = {
  logger: 'Logger',
  level: 'Level',
  status: 'Status',
  environment: 'Environment',
  release: 'Release',
  host: 'Host',
  requestId: 'Request',
  traceId: 'Trace',
  issue: 'Issue',
  pattern: 'Pattern',
  kind: 'Kind',
  q: 'Search',
  from: 'From',
  to: 'To',
};
export const FILTER_NAMES = Object.keys(FILTER_LABELS) as FilterName[];

/** A change of the address that takes every filter away. */
export const NO_FILTERS: Query = Object.fromEntries(FILTER_NAMES.map((name) => [name, undefined]));

/** The event filters in an address. The API refuses any other name, and a mail program may add some. */
export function filtersIn(params: Params): Params {
  return Object.fromEntries(FILTER_NAMES.filter((name) => params[name]).map((name) => [name, params[name]]));
}

const OWN_FILTER = /^(logger|status|environment|release|host|requestId|traceId)$/;
const SEARCHABLE_NAME = /^[\p{L}_@][\p{L}\p{N}_.@-]*$/u;

export function quoted(value: string): string {
  return /^\w[\w.@/-]*$/.test(value) ? value : `"${value.replace(/["\\]/g, '\\$&')}"`;
}

/** The name by which search knows a field of an event. */
export function searchName(path: string): string {
  return path.replace(/^attributes\.(?!(level|status)$)/, '');
}

/** The change of the filters that keeps, or leaves out, the events with this value at this path. */
export function narrowing(filters: Params, path: string, value: string, exclude = false): Query {
  if (!exclude && OWN_FILTER.test(path)) return { [path]: value };
  const name = searchName(path);
  const term = SEARCHABLE_NAME.test(name) ? `${name}:${quoted(value)}` : quoted(value);
  const before = filters.q && /\sOR\s/.test(filters.q) ? `(${filters.q})` : filters.q;
  return { q: `${before ?? ''} ${exclude ? '-' : ''}${term}`.trim() };
}
