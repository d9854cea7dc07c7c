import { CamelCasePlugin, Kysely, PostgresDialect, type Transaction } from 'kysely';
import pg from 'pg';
import type { Tables } from './tables.ts';
import { WatchedClient } from './watched-client.ts';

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

/** A session without heartbeats was cut off unnoticed, and must not take up a connection for hours. */
export const IDLE_SESSION_TIMEOUT = '10min';

// What we commit is on disk, whatever the database's default.
const SESSION_SETTINGS = `
  select set_config(name, value, false)
  from (values ('synchronous_commit', 'off', 'on'), ('idle_session_timeout', '0', '${IDLE_SESSION_TIMEOUT}'))
    s (name, unsafe, value)
  where current_setting(name, true) = unsafe`;

export function openPool(url: string, { schema, ...settings }: pg.PoolConfig & { schema?: string }): pg.Pool {
  const pool = new pg.Pool({
    ...connectionSettings(url),
    Client: WatchedClient,
    idleTimeoutMillis: 60_000,
    onConnect: (client) =>
      client.query(schema ? `${SESSION_SETTINGS}; set search_path = ${schema}` : SESSION_SETTINGS),
    ...settings,
  });
  // The pool drops an idle connection that fails. Without a listener that would end the process.
  return pool.on('error', () => {});
}

export function connect(url: string, limits: { connections: number; waitMs: number }): Database {
  const pool = openPool(url, { types, max: limits.connections, connectionTimeoutMillis: limits.waitMs });
  return new Kysely<Tables>({
    dialect: new PostgresDialect({ pool }),
    plugins: [new CamelCasePlugin({ maintainNestedObjectKeys: true })],
  });
}
