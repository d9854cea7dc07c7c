import { randomUUID } from 'node:crypto';
import { readdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect } from 'vitest';
import { BASE_ENV, createClient } from '../support/client.ts';
import { freePort } from '../support/ports.ts';
import { need } from '../support/tools.ts';
import { makeDisk } from './rig/disk.ts';
import { started, test } from './rig/fixtures.ts';
import { createLoad } from './rig/load.ts';
import { postgresIn, signalEach } from './rig/postgres.ts';
import { defineTripline } from './rig/program.ts';
import { until } from './rig/waiting.ts';

async function embedded(context, disk) {
  const port = await freePort();
  const pids = async () => (await postgresIn(disk.folder)).pids();
  context.onTestFinished(async () => {
    signalEach(await pids(), 'SIGKILL');
    await disk.remove();
  });
  return {
    env: { ...BASE_ENV, PORT: String(port), TRIPLINE_DATA_DIR: disk.folder },
    client: createClient(`http://127.0.0.1:${port}`),
    pids,
  };
}

/** Runs `faults` under load, with `recovered()` to wait for ingest, and then finds each record once. */
async function expectNothingLost(context, client, faults) {
  const project = await client.createProject();
  const load = createLoad([client.url], [project], 1);
  context.onTestFinished(load.abandon);
  const recovered = (before = load.acceptedBy[0]) =>
    until('ingest works', () => load.acceptedBy[0] > before + 10);
  load.start('app');
  await recovered();
  await faults(recovered);
  await recovered();
  await load.finish();
  await until('the queue is empty', async () => (await client.get('/health')).queue.jobs === 0);
  expect([await client.count(project), load.problems]).toEqual([load.sent.length, []]);
}

test('tripline start outlives the killing of its database, alone and together with it', async (context) => {
  const disk = await makeDisk();
  const { env, client, pids } = await embedded(context, disk);
  const tripline = await started(context, defineTripline('start', env));

  await expectNothingLost(context, client, async (recovered) => {
    for (const choose of [(all) => all.slice(0, 1), (all) => all.slice(-1), (all) => all]) {
      signalEach(choose(await pids()), 'SIGKILL');
      await recovered();
    }
    const all = await pids();
    const killed = tripline.stop('SIGKILL');
    signalEach(all, 'SIGKILL');
    await killed;
    // A power cut can leave the lock file empty.
    await writeFile(join(disk.folder, 'postgres/postmaster.pid'), '');
    await tripline.start();
  });
  expect([tripline.ownExits, await tripline.stop(), await pids()]).toEqual([0, 0, []]);
});

test('of two first starts at once one runs, and a later process finds the database where it was', async (context) => {
  const disk = await makeDisk();
  const { env, client, pids } = await embedded(context, disk);
  const outcomes = await Promise.allSettled([1, 2].map(() => started(context, defineTripline('start', env))));
  expect(outcomes.flatMap(({ reason }) => reason?.message ?? [])).toEqual([
    expect.stringContaining('already running on the data folder'),
  ]);
  expect((await readdir(disk.folder)).filter((name) => name.includes('.new-'))).toEqual([]);
  const tripline = outcomes.find(({ value }) => value).value;
  const project = await client.createProject();

  // The newcomer is the one to start the database again.
  tripline.signal('SIGSTOP');
  signalEach(await pids(), 'SIGKILL');
  const worker = await started(context, defineTripline('worker', env));
  tripline.signal('SIGCONT');
  const batch = { batchId: randomUUID(), records: [{ message: 'x' }] };
  await until('ingest works', async () => (await client.ingest(project, batch)).status === 202);
  await until('it is stored', () => client.count(project));
  expect([await Promise.all([tripline.stop(), worker.stop()]), await pids()]).toEqual([[0, 0], []]);
});

test('a disk that fills up refuses records, and takes them again when there is room', async (context) => {
  const disk = await makeDisk(200);
  if (!disk.small) await disk.remove();
  need(context, 'The right to mount a tmpfs', disk.small);
  const { env, client, pids } = await embedded(context, disk);
  const tripline = await started(context, defineTripline('start', env));
  const other = await client.createProject('other');

  await expectNothingLost(context, client, async () => {
    await disk.fill();
    const refusal = async () => (await client.ingest(other, { records: [] })).body.error?.code;
    await until('ingest names the cause', async () => (await refusal()) === 'disk_full');
    // The worst moment for a crash: the database has no room to recover in.
    signalEach(await pids(), 'SIGKILL');
    await disk.fill();
    await until('the log names the cause', () =>
      /disk that holds .* is full|init file: No space left|running again/.test(tripline.output),
    );
    await disk.free();
  });
  expect([tripline.ownExits, await tripline.stop()]).toEqual([0, 0]);
});
