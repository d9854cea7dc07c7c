import { z } from 'zod';
import { emailAddress } from './values.ts';

export const newPassword = z
  .string()
  .min(8, 'must have 8 characters or more')
  .max(1024, 'must have at most 1,024 characters');

export const accessSettings = z
  .object({
    TRIPLINE_ADMIN_EMAIL: emailAddress.optional(),
    TRIPLINE_ADMIN_PASSWORD: newPassword.optional(),
    TRIPLINE_API_TOKEN: z.string().min(32, 'must have 32 characters or more').optional(),
  })
  .refine((env) => !env.TRIPLINE_ADMIN_EMAIL || env.TRIPLINE_ADMIN_PASSWORD, {
    path: ['TRIPLINE_ADMIN_PASSWORD'],
    error: 'must be set along with TRIPLINE_ADMIN_EMAIL',
  })
  .refine((env) => !env.TRIPLINE_ADMIN_PASSWORD || env.TRIPLINE_ADMIN_EMAIL, {
    path: ['TRIPLINE_ADMIN_EMAIL'],
    error: 'must be set along with TRIPLINE_ADMIN_PASSWORD',
  })
  .transform((env) => ({
    adminEmail: env.TRIPLINE_ADMIN_EMAIL,
    adminPassword: env.TRIPLINE_ADMIN_PASSWORD,
    apiToken: env.TRIPLINE_API_TOKEN,
  }));
