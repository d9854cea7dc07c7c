import type { FastifyReply } from 'fastify';
import type { Database } from '../../core/database/connect.ts';
import type { EventFilter } from '../../core/events/filter.ts';
import { type Reading, readEvents } from '../../core/events/reading.ts';
import { deletedIssueIds, storedIssueIds } from '../../core/issues/identity.ts';
import { storedPatternIds } from '../../core/patterns/patterns.ts';
import { parseSearch } from '../../core/search/parse.ts';
import type { Services } from '../../core/services.ts';
import type { EventFilters } from './schemas.ts';

/** Turns the API's filters into the store's: a search is parsed, and shown ids become stored ones. */
export async function resolveFilter(
  db: Database,
  projectId: number,
  filters: EventFilters,
): Promise<EventFilter> {
  const {
    kind,
    from,
    to,
    logger,
    level,
    status,
    environment,
    release,
    host,
    requestId,
    traceId,
    issue,
    pattern,
    q,
  } = filters;
  return {
    ...{ kind, from, to, logger, level, status, environment, release, host, requestId, traceId },
    search: parseSearch(q ?? ''),
    issueIds: issue === undefined ? undefined : await storedIssueIds(db, issue),
    patternIds: pattern === undefined ? undefined : await storedPatternIds(db, projectId, pattern),
    hiddenIssueIds: await deletedIssueIds(db, projectId),
  };
}

const leaving = new WeakMap<FastifyReply, AbortSignal>();

/** Fires when the connection closes. */
export function clientLeft(reply: FastifyReply): AbortSignal {
  const known = leaving.get(reply);
  if (known) return known;
  const left = new AbortController();
  if (reply.raw.destroyed) left.abort();
  reply.raw.once('close', () => left.abort());
  leaving.set(reply, left.signal);
  return left.signal;
}

/** Reads events for one request: within the time limit, and only for as long as its client waits. */
export function readFor<T>(
  services: Services,
  reply: FastifyReply,
  read: (reading: Reading) => Promise<T>,
): Promise<T> {
  return readEvents(services, clientLeft(reply), read);
}
