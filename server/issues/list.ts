import type { FastifyReply } from 'fastify';
import { Refusal } from '../../core/errors.ts';
import { tallyEvents } from '../../core/events/tally.ts';
import { listIssues, sortKey } from '../../core/issues/list.ts';
import type { Caller } from '../access/guard.ts';
import type { Context } from '../context.ts';
import { readCursor } from '../cursor.ts';
import { readFor, resolveFilter } from '../events/query.ts';
import type { EventFilters } from '../events/schemas.ts';
import type { Page } from '../schemas.ts';
import { cutPage } from './page.ts';
import { presentIssues } from './present.ts';
import type * as schemas from './schemas.ts';

/** How many errors match, by the issue id that they are stored under. Undefined when nothing is filtered. */
async function countMatches(
  context: Context,
  reply: FastifyReply,
  projectIds: number[],
  { kind, ...filters }: EventFilters,
): Promise<Map<number, number> | undefined> {
  const matches = new Map<number, number>();
  if (kind === 'log') return matches;
  if (
    Object.values({ ...filters, q: filters.q?.trim() || undefined }).every((value) => value === undefined)
  ) {
    return undefined;
  }
  await readFor(context, reply, async (reading) => {
    for (const projectId of projectIds) {
      const filter = await resolveFilter(reading.tx, projectId, { ...filters, kind: 'error' });
      const rows = await tallyEvents(reading, projectId, filter, { by: ['issueId'] });
      for (const { issueId, count } of rows) matches.set(issueId as number, count);
    }
  });
  return matches;
}

function assigneeIdOf(
  assignee: schemas.IssuesQuery['assignee'],
  { user }: Caller,
): number | null | undefined {
  if (assignee !== 'me') return assignee === 'none' ? null : assignee;
  if (!user)
    throw new Refusal(400, 'invalid_request', "assignee: this token is nobody's, so give a user's id.");
  return user.id;
}

export async function readIssuePage(
  context: Context,
  reply: FastifyReply,
  projectIds: number[],
  { limit, cursor, state, assignee, title, sort = 'lastSeen', ...filters }: schemas.IssuesQuery,
): Promise<Page<schemas.Issue>> {
  const after = cursor ? readCursor(cursor, 2) : undefined;
  const assigneeId = assigneeIdOf(assignee, reply.request.caller);
  const matches = await countMatches(context, reply, projectIds, filters);
  const now = Date.now();
  const query = { projectIds, state, assigneeId, title, matches, sort, after, limit: limit + 1 };
  const found = await listIssues(context.readDb, query, now);
  const { items, nextCursor } = cutPage(found, limit, (issue) => sortKey(issue, sort));
  return { items: await presentIssues(context.readDb, items, now), nextCursor };
}
