import { z } from 'zod';
import { instant } from '../schemas.ts';

export const health = z.object({
  version: z.string(),
  queue: z.object({
    backend: z.enum(['postgres', 'redis']),
    /** Why the queue's figures are missing, if they are. */
    problem: z.string().nullable(),
    jobs: z.number(),
    bytes: z.number(),
    limitBytes: z.number(),
    lagMs: z.number(),
    workers: z.number(),
    setAside: z.array(
      z.object({
        id: z.string(),
        projectId: z.number(),
        records: z.number(),
        reason: z.string(),
        queuedAt: instant,
      }),
    ),
  }),
  disk: z.object({
    errorBytes: z.number(),
    logBytes: z.number(),
    databaseBytes: z.number(),
    /** Null with an external database. */
    freeBytes: z.number().nullable(),
    minFreeBytes: z.number(),
    maxBytes: z.number().nullable(),
  }),
  retention: z.object({ logsMs: z.number(), errorsMs: z.number() }),
});
export type Health = z.output<typeof health>;

export const drop = z.object({
  projectId: z.number(),
  source: z.enum(['server', 'client']),
  reason: z.string(),
  count: z.number(),
  lastHour: instant,
});
export type Drop = z.output<typeof drop>;

export const dropsQuery = z.object({ days: z.coerce.number().int().min(1).max(30).default(7) });
