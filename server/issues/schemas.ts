import { z } from 'zod';
import { ISSUE_STATES } from '../../core/issues/issues.ts';
import { LEVELS } from '../../core/records/level.ts';
import { eventFilters } from '../events/schemas.ts';
import { instant, pageQuery } from '../schemas.ts';

const state = z.enum(ISSUE_STATES);

export const issue = z.object({
  id: z.number(),
  projectId: z.number(),
  title: z.string(),
  place: z.string().nullable(),
  state,
  count: z.number(),
  level: z.enum(LEVELS),
  logger: z.string(),
  firstSeen: instant,
  lastSeen: instant,
});
export type Issue = z.output<typeof issue>;

export const issuesQuery = eventFilters.extend({ ...pageQuery.shape, state: state.optional() });
export const issueChange = z.object({ state });
