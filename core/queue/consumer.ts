import { UnrecoverableError } from 'bullmq';
import { isOutage } from '../database/failures.ts';
import { messageOf } from '../errors.ts';
import type { Stoppable } from '../repeat.ts';
import type { Services } from '../services.ts';
import { MINUTE, withDeadline } from '../time.ts';
import { openWorker } from './backend.ts';
import { type Batch, decodeJob } from './job.ts';

const ATTEMPTS = 5;
const STOP_DEADLINE_MS = 20_000;

/** `alone` is set for a job that has failed before: it must not take other jobs down with it again. */
export type JobHandler = (projectId: number, batches: Batch[], alone: boolean) => Promise<void>;

export interface Consumer extends Stoppable {
  /** False while Redis is away. */
  connected(): boolean;
}

/** Outages are retried without end. A job that fails for any other reason is set aside, with its data. */
export async function startConsumer(services: Services, handle: JobHandler): Promise<Consumer> {
  const { log } = services;
  let warnedAt = 0;

  function warnOfOutage(err: unknown): void {
    if (Date.now() - warnedAt < MINUTE) return;
    warnedAt = Date.now();
    log.warn({ err }, 'The worker cannot reach its queue or database, and keeps trying');
  }

  const worker = await openWorker(services, async (job) => {
    try {
      await handle(job.data.projectId, await decodeJob(job.data), job.attemptsMade > 0);
    } catch (err) {
      if (isOutage(err)) warnOfOutage(err);
      else if (job.attemptsMade + 1 >= ATTEMPTS) {
        log.error({ err, job: job.id }, 'A job keeps failing, and was set aside');
        throw new UnrecoverableError(messageOf(err));
      }
      throw err;
    }
  });
  worker.handle.on('error', warnOfOutage);

  // A job that is cut off here is run again, and counted once.
  return {
    connected: worker.connected,
    stop: () => withDeadline(worker.close(), STOP_DEADLINE_MS, 'The queue').catch(warnOfOutage),
  };
}
