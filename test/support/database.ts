import { randomBytes } from 'node:crypto';
import pg from 'pg';
import { inject } from 'vitest';

export async function query(databaseUrl, text, values) {
  // Without an address, pg would try whatever listens on this machine's usual port.
  if (!databaseUrl) throw new Error('This test has no PostgreSQL of its own');
  const client = new pg.Client(databaseUrl);
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

/** The address of a new database, empty unless the options name a template. */
export async function createDatabase(options = '') {
  const name = `test_${randomBytes(6).toString('hex')}`;
  await query(inject('postgresUrl'), `create database ${name} ${options} strategy file_copy`);
  return inject('postgresUrl').replace(/\/postgres$/, `/${name}`);
}
