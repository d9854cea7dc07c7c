import { Kysely, PostgresDialect, sql } from 'kysely';
import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { captureException, withScope } from '../../../sdk/src/index.ts';
import { triplineLog } from '../../../sdk/src/integrations/kysely.ts';
import { logQueries } from '../../../sdk/src/integrations/pg.ts';
import { createDatabase } from '../../support/database.ts';
import { startSdk } from '../support/sdk.ts';

const NEVER_SLOW = { slowMs: 60_000 };
const databaseUrl = await createDatabase();

function createPool() {
  const pool = new pg.Pool({ connectionString: databaseUrl, max: 1 });
  onTestFinished(() => pool.end());
  return pool;
}

test('pg: each statement is logged once, in the scope that asked, without its parameters', async () => {
  const { sent, wire } = await startSdk({ level: 'debug' });
  const pool = logQueries(logQueries(createPool(), NEVER_SLOW));
  const results = await Promise.all(
    ['a', 'b', 'c'].map((requestId) =>
      withScope(() => pool.query(`select $1::text as ${requestId}`, ['private']), { requestId }),
    ),
  );
  expect(results[2].rows).toEqual([{ c: 'private' }]);
  expect(await sent()).toMatchObject(
    ['a', 'b', 'c'].map((requestId) => ({
      logger: 'db',
      level: 'debug',
      message: `select $1::text as ${requestId}`,
      requestId,
      attributes: { durationMs: expect.any(Number) },
    })),
  );
  expect(wire()).not.toContain('private');
});

test('pg: a failed statement rejects as before, and ships with the error', async () => {
  const { sent } = await startSdk();
  const client = await logQueries(createPool(), NEVER_SLOW).connect();
  await withScope(() => client.query({ text: 'select 1 / $1', values: [0] }).catch(captureException));
  client.release();
  expect(await sent()).toMatchObject([
    { message: 'select 1 / $1', replayed: true, attributes: { failed: '22012' } },
    { exception: { code: '22012', message: 'division by zero' } },
  ]);
});

test('Kysely: a slow statement is a warning, with parameters on request', async () => {
  const { sent } = await startSdk();
  const dialect = new PostgresDialect({ pool: createPool() });
  const db = new Kysely({ dialect, log: triplineLog({ slowMs: 10, parameters: true }) });
  await sql`select pg_sleep(${0.03})`.execute(db);
  expect(await sent()).toMatchObject([
    { logger: 'db', level: 'warning', message: 'select pg_sleep($1)', attributes: { parameters: [0.03] } },
  ]);
});
