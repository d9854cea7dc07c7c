import {
  type BackendFactory,
  createPostgresBackend,
  createRedisBackend,
  type IQueueBackend,
  runMigrations,
} from 'bullmq';
import { connectionSettings, openPool } from '../database/connect.ts';
import { WatchedClient } from '../database/watched-client.ts';
import type { Services } from '../services.ts';
import { SECOND, withDeadline } from '../time.ts';
import { createRoomCheck } from './redis-room.ts';

/** The connection to Redis or PostgreSQL that a BullMQ queue or worker stands on. It reconnects by itself. */
export interface Link {
  connection: unknown;
  backend: BackendFactory<IQueueBackend, unknown>;
  /** False while Redis is away, when a command would only wait. */
  connected(): boolean;
  /** Throws when a job of this size must not be added. */
  checkRoom?(bytes: number): Promise<void>;
  close(): Promise<void>;
}

type Side = 'producer' | 'consumer';

async function linkToRedis(url: string, side: Side): Promise<Link> {
  const { Redis } = await import('ioredis');
  const waits = side === 'consumer';
  const redis = new Redis(url, {
    enableOfflineQueue: waits,
    maxRetriesPerRequest: waits ? null : 0,
    retryStrategy: () => 500,
    // Drops a stalled connection. A consumer's wait for a job is silent for five seconds.
    socketTimeout: (waits ? 10 : 4) * SECOND,
    // After a failover, the old primary still answers.
    reconnectOnError: ({ message }) => message.includes('READONLY'),
  }).on('error', () => {});
  // The first request should not find the connection still opening.
  const opened = new Promise((settled) => redis.once('ready', settled).once('error', settled));
  await withDeadline(opened, 3 * SECOND, 'Redis').catch(() => {});
  return {
    connection: redis,
    backend: createRedisBackend as Link['backend'],
    connected: () => redis.status === 'ready',
    checkRoom: createRoomCheck(redis),
    close: async () => redis.disconnect(),
  };
}

function linkToPostgres(url: string): Link {
  const pool = openPool(url, { max: 5, schema: 'bullmq' });
  return {
    connection: pool,
    backend: createPostgresBackend as Link['backend'],
    connected: () => true,
    close: async () => (pool.ending ? undefined : pool.end()),
  };
}

export async function openLink({ config, databaseUrl }: Services, side: Side): Promise<Link> {
  return config.redisUrl ? linkToRedis(config.redisUrl, side) : linkToPostgres(databaseUrl);
}

export async function installQueueSchema(databaseUrl: string): Promise<void> {
  const client = new WatchedClient(connectionSettings(databaseUrl));
  await client.connect();
  try {
    await runMigrations(client);
    // A job's records are compressed already. Altering the table takes a lock, so it is done only once.
    const { rowCount } = await client.query(
      "select from pg_attribute where attrelid = 'bullmq.job'::regclass and attname = 'data' and attstorage <> 'e'",
    );
    if (rowCount) await client.query('alter table bullmq.job alter data set storage external');
  } finally {
    await client.end();
  }
}
