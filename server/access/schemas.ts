import { z } from 'zod';
import { newPassword } from '../../core/config/access.ts';
import { emailAddress } from '../../core/config/values.ts';

export const user = z.object({ id: z.number(), email: z.string(), isAdmin: z.boolean() });
export type User = z.output<typeof user>;

export const signIn = z.object({ email: z.string().max(254), password: z.string().max(1024) });
export const setup = z.object({ token: z.string().max(100), email: emailAddress, password: newPassword });
export const setupState = z.object({ needed: z.boolean() });
