import { z } from 'zod';
import { eventFilters } from '../events/schemas.ts';
import { pageQuery } from '../schemas.ts';

export const pattern = z.object({
  id: z.number(),
  template: z.string().describe("The record's template, or mined text with <*> for what varies"),
  count: z.number().describe('Its events that pass the filters'),
});
export type Pattern = z.output<typeof pattern>;

export const patternsQuery = eventFilters.extend({
  ...pageQuery.shape,
  sort: z
    .enum(['count', 'newest'])
    .default('newest')
    .describe('Most frequent first, or last discovered first'),
});
