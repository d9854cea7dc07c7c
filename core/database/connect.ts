import { CamelCasePlugin, Kysely, PostgresDialect, type Transaction } from 'kysely';
import pg from 'pg';
import type { Tables } from './tables.ts';

/** The pool, or a transaction: for SQL that is right in either. */
export type Database = Kysely<Tables>;
/** For SQL that is right only inside its caller's transaction. */
export type Tx = Transaction<Tables>;

// Counts and ids stay far below 2^53, so they are read as numbers.
const types = new pg.TypeOverrides();
types.setTypeParser(pg.types.builtins.INT8, Number);
types.setTypeParser(pg.types.builtins.NUMERIC, Number);

export function connectionSettings(url: string): Omit<pg.ClientConfig, 'password'> {
  return {
    connectionString: url,
    application_name: 'tripline',
    connectionTimeoutMillis: 5000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    // A frozen process must not hold a project's lock for ever.
    idle_in_transaction_session_timeout: 30_000,
  };
}

export function connect(url: string, limits: { connections: number; waitMs: number }): Database {
  const pool = new pg.Pool({
    ...connectionSettings(url),
    types,
    max: limits.connections,
    connectionTimeoutMillis: limits.waitMs,
    idleTimeoutMillis: 60_000,
  });
  // A lost connection fails the query that uses it. Without listeners it would also end the process.
  pool.on('error', () => {});
  pool.on('connect', (client) => client.on('error', () => {}));
  return new Kysely<Tables>({
    dialect: new PostgresDialect({ pool }),
    plugins: [new CamelCasePlugin({ maintainNestedObjectKeys: true })],
  });
}
