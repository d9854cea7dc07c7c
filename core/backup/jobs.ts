import { sql } from 'kysely';
import { messageOf, UserError } from '../errors.ts';
import { type IngestQueue, type OpenQueue, openQueue } from '../queue/backend.ts';
import type { JobData } from '../queue/job.ts';
import type { Services } from '../services.ts';

/** The queue, as backup and restore need it. Either backend's jobs fit the other. */
export interface Jobs {
  /** Every job that is queued, running or set aside now, unless it finishes before its turn. */
  read(): AsyncGenerator<{ id: string; data: JobData }>;
  /** False when the queue has this job already. */
  add(id: string, data: JobData): Promise<boolean>;
  remove(id: string): Promise<void>;
  close(): Promise<void>;
}

/** In one step, so that a job which is changing its state is not missed. */
async function listIds({ config, db }: Services, queue: IngestQueue): Promise<string[]> {
  if (config.redisUrl) return queue.getRanges(['failed', 'active', 'delayed', 'wait'], 0, -1, true);
  // BullMQ would ask PostgreSQL for one state at a time.
  const { rows } = await sql<{ id: string }>`
    select id from bullmq.job where queue = ${queue.name} order by added_at_ms, seq`.execute(db);
  return rows.map(({ id }) => id);
}

async function reach({ current, close }: OpenQueue): Promise<IngestQueue> {
  try {
    await current().waitUntilReady();
    return current();
  } catch (error) {
    await close();
    throw new UserError(`The queue cannot be reached: ${messageOf(error)}.`);
  }
}

export async function openJobs(services: Services): Promise<Jobs> {
  const opened = await openQueue(services);
  const queue = await reach(opened);
  return {
    async *read() {
      for (const id of await listIds(services, queue)) {
        const job = await queue.getJob(id);
        if (job) yield { id, data: job.data };
      }
    },
    add: async (id, data) => {
      if (await queue.getJob(id)) return false;
      await queue.add('ingest', data, { jobId: id });
      return true;
    },
    remove: async (id) => void (await queue.remove(id)),
    close: opened.close,
  };
}
