import { sql } from 'kysely';
import { type Database, IDLE_SESSION_TIMEOUT } from './connect.ts';

/**
 * Runs `work` in one process at a time. The lock goes with its connection, so a crash leaves none behind and a frozen
 * process loses it. That process carries on when it wakes: `work` must also be harmless beside a copy of itself.
 */
export function exclusively<T>(
  db: Database,
  name: string,
  whenTaken: 'wait' | 'skip',
  work: () => Promise<T>,
): Promise<T | undefined> {
  const key = sql`hashtext(${`tripline:${name}`})`;
  return db.connection().execute(async (connection) => {
    const lock =
      whenTaken === 'wait'
        ? sql`select pg_advisory_lock(${key})`
        : sql`select where pg_try_advisory_lock(${key})`;
    if ((await lock.execute(connection)).rows.length === 0) return undefined;
    try {
      // A live process sends a heartbeat every five seconds.
      await sql`set idle_session_timeout = '30s'`.execute(connection);
      return await work();
    } finally {
      // This fails only on a lost connection, which has let go of the lock already.
      await sql`select pg_advisory_unlock(${key}), set_config('idle_session_timeout', ${IDLE_SESSION_TIMEOUT}, false)`
        .execute(connection)
        .catch(() => {});
    }
  });
}
