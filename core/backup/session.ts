import { Kysely, PostgresDialect, PostgresDriver } from 'kysely';
import pg from 'pg';
import { connectionSettings, type Database } from '../database/connect.ts';

/** One connection inside one transaction, for as long as a backup or a restore takes. */
export interface Session {
  client: pg.Client;
  /** On the same connection. A transaction begun on it is part of the session's. */
  db: Database;
  /** Undoes whatever was not committed. */
  close(): Promise<void>;
}

class JoiningDriver extends PostgresDriver {
  override async beginTransaction(): Promise<void> {}
  override async commitTransaction(): Promise<void> {}
  override async rollbackTransaction(): Promise<void> {}
}

function onClient(client: pg.Client): Database {
  const connection = Object.assign(client, { release: () => {} });
  const config = { pool: { connect: async () => connection, end: async () => {} } };
  const dialect = Object.assign(new PostgresDialect(config), {
    createDriver: () => new JoiningDriver(config),
  });
  return new Kysely({ dialect });
}

// A slow disk or pipe leaves the transaction idle, and values must be written alike on every server.
const SETTINGS = `
  set idle_in_transaction_session_timeout = 0;
  set statement_timeout = 0;
  set lock_timeout = 0;
  set synchronous_commit = on;
  set datestyle = 'ISO';
  set intervalstyle = 'postgres';
  set extra_float_digits = 3;`;

export async function beginSession(
  databaseUrl: string,
  access: 'read only' | 'read write',
): Promise<Session> {
  const client = new pg.Client(connectionSettings(databaseUrl));
  client.on('error', () => {});
  await client.connect();
  await client.query(SETTINGS);
  await client.query(`begin isolation level repeatable read ${access}`);
  // A goodbye would wait for a COPY that was left half read.
  return { client, db: onClient(client), close: async () => void client.connection.stream.destroy() };
}
