import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openEmbeddedDatabase } from '../../cli/postgres/embedded.ts';
import { readConfig } from '../../core/config/config.ts';
import { createLog } from '../../core/services.ts';

/** One PostgreSQL for the whole run. Each test makes its own databases in it. */
export default async function setup(project) {
  const dataDir = await mkdtemp(join(tmpdir(), 'tripline-test-'));
  const settings = { fsync: 'off', full_page_writes: 'off', max_connections: '300' };
  const database = await openEmbeddedDatabase({ dataDir, log: createLog(readConfig({})), settings });
  project.provide('postgresUrl', database.url);
  return async () => {
    await database.release();
    await rm(dataDir, { recursive: true, force: true });
  };
}
