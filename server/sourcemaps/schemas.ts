import { z } from 'zod';
import { id, instant, pageQuery, projectParams } from '../schemas.ts';

const release = z.string().min(1);

export const sourceMap = z.object({
  id: z.number(),
  file: z.string().describe('The path of the built script that the map is for'),
  release: z.string().nullable(),
  debugId: z.string().nullable(),
  bytes: z.number(),
  uploadedAt: instant,
});
export type SourceMap = z.output<typeof sourceMap>;

export const uploadQuery = z.object({
  file: z
    .string()
    .min(1)
    .max(1000)
    .describe('The path or address of the built script, such as assets/app.js'),
  release: release.optional(),
  debugId: z.guid().optional().describe('By default, the one written in the map'),
});

export const listQuery = pageQuery.extend({ release: release.optional() });
export const releaseQuery = z.object({ release });
export const mapParams = projectParams.extend({ mapId: id });
export const deleted = z.object({ deleted: z.number() });
