import { type Config, readConfig } from '../core/config/config.ts';
import { ping } from '../core/database/status.ts';
import { messageOf, UserError } from '../core/errors.ts';
import { createLog, openServices, type Services } from '../core/services.ts';
import { type OpenDatabase, openEmbeddedDatabase } from './postgres/embedded.ts';

/** Runs `work` on the database that the settings name, and releases it last, whatever happens. */
export async function withServices<T>(
  work: (services: Services) => Promise<T>,
  { config = readConfig(process.env), onlyCopy = false }: { config?: Config; onlyCopy?: boolean } = {},
): Promise<T> {
  const log = createLog(config);
  const database: OpenDatabase = config.externalDatabaseUrl
    ? { url: config.externalDatabaseUrl, release: async () => {} }
    : await openEmbeddedDatabase({ dataDir: config.dataDir, log, onlyCopy });
  const services = openServices(config, database.url, log);
  try {
    await ping(services.db).catch((error) => {
      const which = config.externalDatabaseUrl ? 'The database at DATABASE_URL' : 'The embedded database';
      throw new UserError(`${which} cannot be reached: ${messageOf(error)}`);
    });
    return await work(services);
  } finally {
    await services.close();
    await database.release();
  }
}
