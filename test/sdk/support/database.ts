import { afterAll, beforeAll } from 'vitest';
import startPostgres from '../../support/global-setup.ts';

/** The SDK's tests run without the suite's PostgreSQL, so a file that needs one starts its own. */
export function ownDatabase() {
  const database = { url: '', stop: async () => {} };
  beforeAll(async () => {
    database.stop = await startPostgres({ provide: (_name, url) => Object.assign(database, { url }) });
  });
  afterAll(() => database.stop());
  return () => {
    // Given no address, pg would try whatever listens on its default port.
    if (!database.url) throw new Error('The test database did not start');
    return database.url;
  };
}
