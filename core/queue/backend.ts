import {
  createPostgresBackend,
  type IQueueBackend,
  type Job,
  type JobProgress,
  Queue,
  runMigrations,
  Worker,
  withBackend,
} from 'bullmq';
import pg from 'pg';
import { connectionSettings } from '../database/connect.ts';
import type { Services } from '../services.ts';
import type { JobData } from './job.ts';

const NAME = 'tripline-ingest';

export type IngestJob = Job<JobData>;
export type IngestQueue = Queue<JobData, void, string, JobData, void, string, IQueueBackend, unknown>;
export type IngestWorker = Worker<JobData, void, string, IQueueBackend, JobProgress, unknown>;

export interface Opened<T> {
  handle: T;
  /** False while Redis is away, when a command would only wait. */
  connected(): boolean;
  close(): Promise<void>;
}

const QUEUE_OPTIONS = {
  streams: { events: { maxLen: 100 } },
  // An outage is retried without end; the consumer decides when a job is set aside.
  defaultJobOptions: {
    attempts: 2 ** 30,
    backoff: { type: 'fixed', delay: 1000 },
    removeOnComplete: true,
    stackTraceLimit: 1,
  },
};

const WORKER_OPTIONS = {
  concurrency: 8,
  // A killed worker's jobs go back to the queue within about 15 seconds, however often that happens.
  lockDuration: 10_000,
  stalledInterval: 3000,
  maxStalledCount: 2 ** 30,
  runRetryDelay: 1000,
};

export async function installQueueSchema(databaseUrl: string): Promise<void> {
  const client = new pg.Client(connectionSettings(databaseUrl));
  await client.connect();
  try {
    await runMigrations(client);
  } finally {
    await client.end();
  }
}

async function connectRedis(url: string, waitWhileAway: boolean): Promise<import('ioredis').Redis> {
  const { Redis } = await import('ioredis');
  return new Redis(url, {
    enableOfflineQueue: waitWhileAway,
    maxRetriesPerRequest: waitWhileAway ? null : 0,
    retryStrategy: () => 500,
  }).on('error', () => {});
}

export async function openQueue({ config, databaseUrl }: Services): Promise<Opened<IngestQueue>> {
  if (!config.redisUrl) {
    const connection = { ...connectionSettings(databaseUrl), max: 4 };
    const queue = new (withBackend(createPostgresBackend).Queue)(NAME, { ...QUEUE_OPTIONS, connection });
    return { handle: queue as IngestQueue, connected: () => true, close: () => queue.close() };
  }
  const connection = await connectRedis(config.redisUrl, false);
  const queue = new Queue(NAME, { ...QUEUE_OPTIONS, connection });
  // The first request should not find the connection still opening.
  await new Promise((settled) => connection.once('ready', settled).once('error', settled));
  return {
    handle: queue as IngestQueue,
    connected: () => connection.status === 'ready',
    close: async () => {
      connection.disconnect();
      await queue.close().catch(() => {});
    },
  };
}

export async function openWorker(
  { config, databaseUrl }: Services,
  process: (job: IngestJob) => Promise<void>,
): Promise<Opened<IngestWorker>> {
  if (!config.redisUrl) {
    const connection = { ...connectionSettings(databaseUrl), max: 4 };
    const worker = new (withBackend(createPostgresBackend).Worker)(NAME, process, {
      ...WORKER_OPTIONS,
      connection,
    });
    return { handle: worker as IngestWorker, connected: () => true, close: () => worker.close() };
  }
  const connection = await connectRedis(config.redisUrl, true);
  const worker = new Worker(NAME, process, { ...WORKER_OPTIONS, connection });
  const connected = (): boolean => connection.status === 'ready';
  return {
    handle: worker as IngestWorker,
    connected,
    close: async () => {
      await worker.close(!connected());
      connection.disconnect();
    },
  };
}
