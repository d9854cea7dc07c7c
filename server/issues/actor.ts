import type { Caller } from '../access/guard.ts';

/** How the history names a caller. */
export function actorOf({ user }: Caller): string {
  return user?.email ?? 'API token';
}
