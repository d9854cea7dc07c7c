import { z } from 'zod';

/** What a person calls a project, a rule, a token or the like. */
export const shortName = z
  .string()
  .trim()
  .min(1, 'must not be empty')
  .max(100)
  .regex(/^\P{Cc}*$/u, 'must be one line');
