import { coalesce } from '../core/coalesce.ts';
import { type Consumer, startConsumer } from '../core/queue/consumer.ts';
import { decodeJob, type JobData } from '../core/queue/job.ts';
import type { Services } from '../core/services.ts';
import { startAlerter } from './alerts/alerter.ts';
import { createStore } from './store/store.ts';
import { startUpkeep } from './upkeep/upkeep.ts';

const MAX_BYTES_AT_ONCE = 3 * 1024 * 1024;

export async function startWorker(services: Services): Promise<Consumer> {
  const alerter = startAlerter(services);
  const store = createStore(services, alerter);
  // A project's jobs would only queue for its lock, so those that wait share one transaction.
  const share = coalesce<number, { job: JobData; bytes: number }>({
    // Half of the jobs in hand fill a transaction, however small they are.
    sizeOf: ({ bytes }) => Math.max(bytes, MAX_BYTES_AT_ONCE / 32),
    maxSize: MAX_BYTES_AT_ONCE,
    // A transaction touches each of its issues, so in a storm fewer and larger ones cost far less.
    restMs: 200,
    // Jobs stay compressed while they wait.
    run: async (projectId, waiting) =>
      store(projectId, (await Promise.all(waiting.map(({ job }) => decodeJob(job)))).flat()),
  });
  // A job that must be alone waits in the same line, and is too big to share.
  const consumer = await startConsumer(services, (job, bytes, alone) =>
    share(job.projectId, { job, bytes: alone ? Number.POSITIVE_INFINITY : bytes }),
  );
  const upkeep = startUpkeep(services);

  return {
    connected: consumer.connected,
    stop: async () => {
      await Promise.all([consumer.stop(), upkeep.stop()]);
      await alerter.stop();
    },
  };
}
