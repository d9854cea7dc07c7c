import { afterAll, beforeAll } from 'vitest';
import { readConfig } from '../../core/config/config.ts';
import { migrate } from '../../core/database/migrate.ts';
import { openServices } from '../../core/services.ts';
import { prepareFirstUser } from '../../server/access/first-user.ts';
import { buildApp } from '../../server/app.ts';
import { startWorker } from '../../worker/worker.ts';
import { BASE_ENV, createClient } from './client.ts';
import { createDatabase } from './database.ts';
import { freePort } from './ports.ts';

/**
 * A real server and worker in this process, on a database of their own unless `env` names one.
 * It has the methods of `createClient`, and `services`, `app`, `env`, `startWorker` and `stop`.
 */
export async function startTripline(env = {}, { worker = true } = {}) {
  const port = Number(env.PORT ?? (await freePort()));
  const settings = { ...BASE_ENV, TRIPLINE_LOG_LEVEL: 'error', PORT: String(port), ...env };
  const isPrepared =
    !settings.DATABASE_URL && settings.TRIPLINE_ADMIN_EMAIL === BASE_ENV.TRIPLINE_ADMIN_EMAIL;
  settings.DATABASE_URL ??= await createDatabase(isPrepared ? 'template prepared' : '');
  const services = openServices(readConfig(settings), settings.DATABASE_URL);
  if (!isPrepared) await migrate(services.db, services.databaseUrl);
  const setupLink = await prepareFirstUser(services);
  const app = await buildApp(services);
  await app.listen({ host: '127.0.0.1', port });
  const workers = worker ? [await startWorker(services)] : [];

  return {
    ...createClient(`http://127.0.0.1:${port}`),
    services,
    app,
    env: settings,
    setupLink,
    async startWorker() {
      workers.push(await startWorker(services));
      return workers.at(-1);
    },
    async stop() {
      app.server.closeAllConnections();
      await app.close();
      await Promise.all(workers.map((one) => one.stop()));
      await services.close();
    },
  };
}

/** One Tripline for all the tests of a file. The object is filled in before the first of them. */
export function sharedTripline(env = {}, options = {}) {
  const tripline = {};
  beforeAll(async () => void Object.assign(tripline, await startTripline(env, options)));
  afterAll(() => tripline.stop?.());
  return tripline;
}
