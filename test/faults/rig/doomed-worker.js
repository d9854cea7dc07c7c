// A consumer that dies, as one out of memory would, whenever it runs the record "fatal".
import { setTimeout as sleep } from 'node:timers/promises';
import { readConfig } from '../../../dist/core/config/config.js';
import { startConsumer } from '../../../dist/core/queue/consumer.js';
import { decodeJob } from '../../../dist/core/queue/job.js';
import { openServices } from '../../../dist/core/services.js';

console.log('is running');
await startConsumer(openServices(readConfig(process.env), process.env.DATABASE_URL), async (job) => {
  const [batch] = await decodeJob(job);
  const { message } = batch.records[0];
  await sleep(message === 'fatal' ? 300 : 600);
  if (message === 'fatal') process.kill(process.pid, 'SIGKILL');
  console.log(`stored ${message}`);
});
