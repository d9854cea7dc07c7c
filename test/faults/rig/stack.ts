import { BASE_ENV, createClient } from '../../support/client.ts';
import { query } from '../../support/database.ts';
import { freePort } from '../../support/ports.ts';
import { startSmtp } from '../../support/smtp.ts';
import { postgresIn, signalEach } from './postgres.ts';
import { defineRedis, defineTripline } from './program.ts';
import { startProxy } from './proxy.ts';

export const MAIL = {
  recipients: ['ana@example.com', 'bo@example.com'],
  budget: 10,
  forCritical: 2,
  digestMs: 4000,
};

/**
 * Two servers and two workers, which reach PostgreSQL, Redis and SMTP each through a proxy.
 * Without `redisProgram` the queue is in PostgreSQL. `cleanUp` is given what must be undone, in the order made.
 */
export async function startStack({ disk, redisProgram }, cleanUp) {
  const postgres = await postgresIn(disk.folder);
  cleanUp(async () => signalEach(await postgres.pids(), 'SIGKILL'));
  const smtp = await startSmtp();
  cleanUp(smtp.stop);
  const proxies = { database: await startProxy(await postgres.start()), smtp: await startProxy(smtp.port) };

  let redis;
  if (redisProgram) {
    const port = await freePort();
    redis = defineRedis(redisProgram, port, disk.folder);
    cleanUp(() => redis.stop('SIGKILL'));
    await redis.start();
    proxies.redis = await startProxy(port);
  }
  for (const proxy of Object.values(proxies)) cleanUp(proxy.stop);

  const env = {
    ...BASE_ENV,
    DATABASE_URL: postgres.urlAt(proxies.database.port),
    REDIS_URL: redis ? `redis://127.0.0.1:${proxies.redis.port}` : '',
    SMTP_URL: `smtp://127.0.0.1:${proxies.smtp.port}`,
    TRIPLINE_DATA_DIR: disk.folder,
    TRIPLINE_ADMINS: MAIL.recipients.join(),
    TRIPLINE_ALERT_BUDGET: String(MAIL.budget),
    TRIPLINE_DIGEST_INTERVAL: `${MAIL.digestMs}ms`,
  };
  const ports = [await freePort(), await freePort()];
  const servers = ports.map((port, n) => defineTripline('server', { ...env, PORT: port }, `server ${n + 1}`));
  const workers = [1, 2].map((n) => defineTripline('worker', env, `worker ${n}`));
  const triplines = [...servers, ...workers];
  for (const program of triplines) cleanUp(() => program.stop('SIGKILL'));
  await Promise.all(triplines.map((program) => program.start()));

  return {
    disk,
    postgres,
    redis,
    smtp,
    proxies,
    servers,
    workers,
    triplines,
    clients: ports.map((port) => createClient(`http://127.0.0.1:${port}`)),
    /** Straight to the database, past the proxy. */
    sql: (text, values) => query(postgres.urlAt(), text, values),
  };
}
