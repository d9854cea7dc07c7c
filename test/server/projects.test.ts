import { expect, test } from 'vitest';
import { sharedTripline, startTripline } from '../support/tripline.ts';

const tripline = sharedTripline();
const hello = { records: [{ message: 'hello' }] };

test('a new project has a key and a DSN, and the list pages newest first', async () => {
  const [first, second] = [await tripline.createProject('one'), await tripline.createProject('two')];
  expect(first.key).toMatch(/^[0-9a-f]{32}$/);
  expect(first.dsn).toBe(`${tripline.url.replace('//', `//${first.key}@`)}/${first.id}`);
  const page = await tripline.get('/projects', { limit: 1 });
  expect(page.items).toEqual([second]);
  expect((await tripline.get('/projects', { limit: 1, cursor: page.nextCursor })).items).toEqual([first]);
});

test.for([
  [{ name: ' ' }, 'name: must not be empty'],
  [{ name: 'a\r\nBcc: x' }, 'name: must be one line'],
  [{ settings: { keepLogs: 'soon' } }, 'settings.keepLogs: must be a duration'],
  [{ settings: { keepLog: '1d' } }, 'keepLog'],
])('a wrong change is refused by name: %j', async ([change, message]) => {
  const project = await tripline.createProject();
  const { status, body } = await tripline.api('PATCH', `/projects/${project.id}`, change);
  expect([status, body.error.message]).toEqual([400, expect.stringContaining(message)]);
});

test('an old key works for as long as the rotation says', async () => {
  const first = await tripline.createProject();
  const second = await tripline.call('POST', `/projects/${first.id}/keys`);
  expect(second.oldKeys).toMatchObject([{ key: first.key }]);
  expect((await tripline.ingest(first, hello)).status).toBe(202);
  const third = await tripline.call('POST', `/projects/${first.id}/keys`, { keepOldFor: '0s' });
  const statuses = await Promise.all(
    [first, second, third].map(async (one) => (await tripline.ingest(one, hello)).status),
  );
  expect(statuses).toEqual([401, 401, 202]);
});

test('rotations that come together leave one current key', async () => {
  const { id } = await tripline.createProject();
  await Promise.all([1, 2, 3, 4].map(() => tripline.call('POST', `/projects/${id}/keys`)));
  expect((await tripline.get(`/projects/${id}`)).oldKeys).toHaveLength(4);
});

test("a key reads its own project's level overrides, until they end", async () => {
  const [project, other] = [await tripline.createProject(), await tripline.createProject()];
  const levels = async ({ key }) =>
    (await tripline.api('GET', '/levels', undefined, { authorization: `Bearer ${key}` })).body.levels;
  await tripline.call('PUT', `/projects/${project.id}/levels`, { logger: 'shop.checkout', level: 'debug' });
  await tripline.call('PUT', `/projects/${project.id}/levels`, {
    logger: 'gone',
    level: 'debug',
    duration: '0s',
  });
  expect(await levels(project)).toEqual([
    { logger: 'shop.checkout', level: 'debug', expiresInMs: expect.closeTo(900_000, -5) },
  ]);
  expect(await levels(other)).toEqual([]);
  await tripline.call('DELETE', `/projects/${project.id}/levels?logger=shop.checkout`);
  expect(await levels(project)).toEqual([]);
});

test('views are saved, listed and deleted within their project', async () => {
  const [project, other] = [await tripline.createProject(), await tripline.createProject()];
  const view = await tripline.call('POST', `/projects/${project.id}/views`, {
    name: 'Slow',
    query: 'q=duration:>500',
  });
  expect((await tripline.api('DELETE', `/projects/${other.id}/views/${view.id}`)).status).toBe(404);
  expect((await tripline.get(`/projects/${project.id}/views`)).items).toEqual([view]);
  await tripline.call('DELETE', `/projects/${project.id}/views/${view.id}`);
  expect((await tripline.get(`/projects/${project.id}/views`)).items).toEqual([]);
});

test('scrub rules can be tried before they are saved', async () => {
  const project = await tripline.createProject();
  const result = await tripline.call('POST', `/projects/${project.id}/scrub`, {
    sample: '{"iban":"DE02","a":1}',
    scrubKeys: ['iban'],
  });
  expect(JSON.parse(result.scrubbed)).toEqual({ iban: '**********', a: 1 });
  expect(result.masked).toMatchObject([{ path: 'attributes.iban' }]);
});

test('under a path prefix the DSN has it, and routes answer with and without it', async () => {
  const prefixed = await startTripline({ TRIPLINE_URL: 'https://example.test/errors/' }, { worker: false });
  try {
    const project = await prefixed.createProject();
    expect(project.dsn).toBe(`https://${project.key}@example.test/errors/${project.id}`);
    expect((await fetch(`${prefixed.url}/errors/healthz`)).status).toBe(200);
    expect(await (await fetch(`${prefixed.url}/errors/issues/1`)).text()).toContain('<base href="/errors/">');
  } finally {
    await prefixed.stop();
  }
});

test('an unknown route and a broken address get the usual error shape', async () => {
  expect(await tripline.api('GET', '/nothing')).toMatchObject({
    status: 404,
    body: { error: { code: 'not_found' } },
  });
  expect(await tripline.api('GET', '/projects/99999999999')).toMatchObject({ status: 404 });
  expect(await tripline.api('GET', '/projects/%ff')).toMatchObject({ status: 400, body: { error: {} } });
});
