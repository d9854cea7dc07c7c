import { expect, it, onTestFinished, vi } from 'vitest';
import { listOwnProjectIds } from '../../../core/own-errors/project.ts';
import { reportOwnErrors } from '../../../core/own-errors/report.ts';
import { TOKEN } from '../../support/client.ts';
import { query } from '../../support/database.ts';
import { startCli } from '../../support/processes.ts';
import { startTripline } from '../../support/tripline.ts';

async function reporting() {
  const written = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const tripline = await startTripline({ TRIPLINE_LOG_LEVEL: 'warn' });
  const reporter = reportOwnErrors(tripline.services);
  onTestFinished(async () => {
    await reporter.stop();
    await tripline.stop();
    written.mockRestore();
  });
  const projects = async () => (await tripline.get('/projects')).items;
  return {
    ...tripline,
    log: tripline.services.log,
    sql: (text) => query(tripline.services.databaseUrl, text),
    logged: () => written.mock.calls.map(([line]) => JSON.parse(line).msg),
    projects,
    /** Ends the reporting, and returns Tripline's own project once all is stored. */
    async finish() {
      await reporter.stop();
      await tripline.settle();
      return (await projects()).find(({ name }) => name === 'Tripline');
    },
  };
}

it('makes no project until a request fails, and then shows that failure in it', async () => {
  const tripline = await reporting();
  tripline.log.warn('Only a warning');
  const shop = await tripline.createProject();
  expect(await tripline.projects()).toMatchObject([{ id: 1 }]);

  await tripline.sql('alter table saved_views rename to mislaid');
  expect((await tripline.api('GET', '/projects/1/views')).status).toBe(500);
  const own = await tripline.finish();
  expect(await tripline.issues(own)).toMatchObject([
    { title: expect.stringContaining('"saved_views" does not exist') },
  ]);
  expect(await tripline.events(own)).toMatchObject([
    { attributes: { route: '/api/v1/projects/:projectId/views' } },
  ]);
  expect(await tripline.count(shop)).toBe(0);
});

it("keeps secrets and a driver's baggage out", async () => {
  const tripline = await reporting();
  const cause = Object.assign(new Error(`Refused ${TOKEN}`), {
    detail: 'Failing row contains (private words)',
  });
  tripline.log.error({ err: new Error('No way to redis://:hunter2secret@cache', { cause }) }, 'It failed');
  const own = await tripline.finish();
  const [{ id }] = await tripline.events(own);
  const event = JSON.stringify(await tripline.get(`/projects/${own.id}/events/${id}`));
  expect(event).toContain('Refused **********');
  for (const secret of [TOKEN, 'hunter2secret', 'private words']) expect(event).not.toContain(secret);
});

it('lets five of a flood through, counts the rest, and still tells another error', async () => {
  const tripline = await reporting();
  for (let count = 0; count < 500; count++) tripline.log.error('Again');
  tripline.log.error('Something else');
  const own = await tripline.finish();
  expect((await tripline.issues(own)).map(({ count }) => count).sort()).toEqual([1, 5]);
  expect((await tripline.get('/drops')).items).toMatchObject([{ reason: 'rate_limited', count: 495 }]);
});

it('does not report that its own report cannot be stored', async () => {
  const tripline = await reporting();
  // The database refuses every record, and each refusal is logged as an error.
  await tripline.sql(`
    create function refuse() returns trigger language plpgsql as $$ begin raise data_exception; end $$;
    create trigger refuse before insert on issues execute function refuse()`);
  await tripline.send(await tripline.createProject(), [{ level: 'error', message: 'Payment failed' }]);
  const refusals = () => tripline.logged().filter((message) => message.includes('refuses a record'));
  await expect.poll(refusals).toHaveLength(2);
  await tripline.finish();
  expect(refusals()).toHaveLength(2);
});

it('only warns when it cannot report', async () => {
  const tripline = await reporting();
  await tripline.sql('drop table own_projects');
  tripline.log.error('It failed');
  await tripline.finish();
  expect(tripline.logged()).toEqual(['It failed', "An error could not be sent to Tripline's own project"]);
});

it('makes its project again after a deletion', async () => {
  const tripline = await reporting();
  tripline.log.error('First');
  await expect.poll(() => listOwnProjectIds(tripline.services.db)).toEqual([1]);
  await tripline.call('DELETE', '/projects/1');
  tripline.log.error('Second');
  expect(await tripline.events(await tripline.finish())).toMatchObject([{ message: 'Second' }]);
});

it('reports a crash before the process ends', async () => {
  const tripline = await reporting();
  const crashOnSignal = "process.on('SIGUSR2', () => Promise.reject(new RangeError('Nobody caught this')))";
  const worker = await startCli('worker', {
    DATABASE_URL: tripline.services.databaseUrl,
    NODE_OPTIONS: `--import="data:text/javascript,${encodeURIComponent(crashOnSignal)}"`,
  });
  expect(await worker.stop('SIGUSR2')).toBe(1);
  expect(await tripline.issues(await tripline.finish())).toMatchObject([
    { title: 'RangeError: Nobody caught this', level: 'critical' },
  ]);
});
