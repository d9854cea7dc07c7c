import { sql } from 'kysely';
import type { Tx } from '../database/connect.ts';
import { Refusal } from '../errors.ts';
import type { Services } from '../services.ts';

/** One consistent view of the events, with a time limit. */
export interface Reading {
  tx: Tx;
  signal: AbortSignal;
}

/** Runs queries on the read pool. They stop at the time limit, or when `cancel` fires, in PostgreSQL too. */
export async function readEvents<T>(
  { db, readDb, config }: Services,
  cancel: AbortSignal | undefined,
  read: (reading: Reading) => Promise<T>,
): Promise<T> {
  const limit = new AbortController();
  const stop = (): void => limit.abort();
  const timer = setTimeout(stop, config.queryTimeoutMs);
  const { signal } = limit;
  cancel?.addEventListener('abort', stop);

  async function run(tx: Tx): Promise<T> {
    cancel?.throwIfAborted();
    signal.throwIfAborted();
    // Expecting few matches, the planner would test every block's filter and sort, on each fetch again.
    const { rows } = await sql<{ pid: number }>`
      select pg_backend_pid() as pid, set_config('enable_sort', 'off', true), set_config('jit', 'off', true),
        set_config('max_parallel_workers_per_gather', '0', true),
        set_config('statement_timeout', ${String(config.queryTimeoutMs)}, true)`.execute(tx);
    let cancelling: Promise<unknown> | undefined;
    const cancelStatement = (): void => {
      cancelling = sql`select pg_cancel_backend(${rows[0]?.pid})`.execute(db).catch(() => {});
    };
    signal.addEventListener('abort', cancelStatement);
    try {
      return await read({ tx, signal });
    } finally {
      signal.removeEventListener('abort', cancelStatement);
      // A late cancel would hit the connection's next user.
      await cancelling;
    }
  }

  try {
    return await readDb
      .transaction()
      .setIsolationLevel('repeatable read')
      .setAccessMode('read only')
      .execute(run);
  } catch (error) {
    if (cancel?.aborted) throw new Refusal(499, 'client_left', 'The client left before the answer.');
    if (!signal.aborted) throw error;
    const seconds = config.queryTimeoutMs / 1000;
    const advice = 'Narrow the time range, or add a filter or a whole word.';
    throw new Refusal(503, 'query_timeout', `The query took more than ${seconds} s. ${advice}`);
  } finally {
    clearTimeout(timer);
    cancel?.removeEventListener('abort', stop);
  }
}
