import { coalesce } from '../core/coalesce.ts';
import { type Consumer, startConsumer } from '../core/queue/consumer.ts';
import type { Batch } from '../core/queue/job.ts';
import type { Services } from '../core/services.ts';
import { startAlerter } from './alerts/alerter.ts';
import { createStore } from './store/store.ts';
import { startUpkeep } from './upkeep/upkeep.ts';

const MAX_RECORDS_AT_ONCE = 8000;

export async function startWorker(services: Services): Promise<Consumer> {
  const alerter = startAlerter(services);
  const store = createStore(services, alerter);
  // A project's jobs would only queue for its lock, so those that wait share one transaction.
  const share = coalesce<number, Batch[]>({
    sizeOf: (batches) => batches.reduce((sum, { records }) => sum + records.length, 0),
    maxSize: MAX_RECORDS_AT_ONCE,
    run: (projectId, jobs) => store(projectId, jobs.flat()),
  });
  const consumer = await startConsumer(services, (projectId, batches, alone) =>
    (alone ? store : share)(projectId, batches),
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
