import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { BASE_ENV, createClient, TOKEN } from '../support/client.ts';
import { createDatabase } from '../support/database.ts';
import { freePort } from '../support/ports.ts';
import { startCli } from '../support/processes.ts';

const MIB = 2 ** 20;
const list = (item, count) => `[${`${item},`.repeat(count - 1)}${item}]`;
const otlp = (records) => `{"resourceLogs":[{"scopeLogs":[{"logRecords":${records}}]}]}`;
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));

test('input past each limit is refused, by a process with a capped heap that goes on working', {
  timeout: 180_000,
}, async () => {
  const port = await freePort();
  const env = {
    ...BASE_ENV,
    PORT: String(port),
    DATABASE_URL: await createDatabase(),
    NODE_OPTIONS: '--max-old-space-size=300',
  };
  await startCli('start', env);
  const tripline = createClient(`http://127.0.0.1:${port}`);
  const project = await tripline.createProject();
  await tripline.send(project, [{ message: 'x', level: 'error' }]);
  const [issue] = await tripline.issues(project);

  const ingest = `/api/v1/ingest?key=${project.key}`;
  const envelope = `/api/${project.id}/envelope/?sentry_key=${project.key}`;
  const logs = `/v1/logs?key=${project.key}`;
  const own = `/api/v1/projects/${project.id}`;
  const emptyLists = list('[]', 6_000_000);
  const rule = { kind: 'issue', name: 'x', filter: {} };

  const cases = [
    [ingest, ' '.repeat(21 * MIB), 413, '20 MiB'],
    [ingest, `{"records":[{"message":"x","attributes":{"a":${emptyLists}}}]}`, 413, '2 million'],
    [ingest, '['.repeat(19 * MIB), 413, '2 million'],
    [ingest, list('{}', 10_001), 413, '10,000 records'],
    [ingest, '{}\n'.repeat(1_000_000), 413, '10,000 records'],
    [ingest, `${'\n'.repeat(19 * MIB)}x`, 400, 'not valid JSON'],
    [ingest, { batchId: 'b'.repeat(201), records: [] }, 400, 'batchId'],
    [ingest, { records: [{ message: 'x', id: 'i'.repeat(129) }] }, 202, '128'],
    [envelope, `{}\n${'{}\n\n'.repeat(10_001)}`, 413, '10,000 items'],
    [envelope, `{"a":"${'a'.repeat(70_000)}"}\n`, 400, '64 KiB'],
    [envelope, `{}\n{"type":"event"}\n{"extra":{"a":${emptyLists}}}`, 413, '2 million'],
    [logs, otlp(list('{}', 100_001)), 413, '100,000'],
    [logs, otlp(emptyLists), 413, '2 million'],
    ['POST /api/v1/projects', { name: 'n'.repeat(MIB) }, 413, 'too large'],
    ['POST /api/v1/projects', '['.repeat(400_000) + ']'.repeat(400_000), 400, 'JSON'],
    ['POST /api/v1/session', { email: 'e'.repeat(17_000), password: 'x' }, 413, 'too large'],
    [`GET ${own}/events?q=${'a'.repeat(17_000)}`, undefined, 431, ''],
    [`GET ${own}/events?q=${'a'.repeat(10_001)}`, undefined, 400, '10000'],
    [`GET ${own}/events?q=${'a+'.repeat(51)}`, undefined, 400, '50 terms'],
    [`GET ${own}/events?q=${'('.repeat(11)}`, undefined, 400, '10 levels'],
    [`GET ${own}/events?limit=1001`, undefined, 400, '1000'],
    ['PATCH /api/v1/issues', { ids: many(1001, (index) => index + 1), state: 'muted' }, 400, '1000'],
    [`POST /api/v1/issues/${issue.id}/comments`, { text: 'c'.repeat(10_001) }, 400, '10000'],
    [`PATCH ${own}`, { settings: { scrubKeys: many(201, String) } }, 400, '200'],
    [`PUT ${own}/levels`, { logger: 'a', level: 'debug', duration: '2d' }, 400, '1d'],
    [
      `POST ${own}/alert-rules`,
      { ...rule, recipients: many(51, (index) => `u${index}@example.com`) },
      400,
      '50',
    ],
  ];

  for (const [index, [request, given, status, cause]] of cases.entries()) {
    const isIngest = request.startsWith('/');
    const [method, path] = isIngest ? ['POST', request] : request.split(' ');
    const text = typeof given === 'string' ? given : JSON.stringify(given);
    const response = await fetch(tripline.url + path, {
      method,
      headers: isIngest
        ? { 'content-encoding': 'gzip' }
        : { authorization: `Bearer ${TOKEN}`, 'content-type': 'application/json' },
      body: isIngest ? gzipSync(text, { level: 1 }) : text,
      // A guard against a hang, far above what any of these takes.
      signal: AbortSignal.timeout(15_000),
    });
    expect
      .soft([response.status, await response.text()], `case ${index}`)
      .toEqual([status, expect.stringContaining(cause)]);
  }

  // The largest requests that are allowed.
  await tripline.send(
    project,
    many(10_000, (index) => ({ message: `line ${index} ${'word '.repeat(400)}` })),
  );
  await tripline.ingest(project, `{"records":[{"message":"x","attributes":{"a":${list('{}', 990_000)}}}]}`);
  await tripline.settle();
  expect(await tripline.count(project)).toBe(10_002);

  const leave = new AbortController();
  const tail = () =>
    fetch(`${tripline.url}${own}/events/tail`, {
      headers: { authorization: `Bearer ${TOKEN}` },
      signal: leave.signal,
    });
  const tails = await Promise.all(many(101, tail));
  expect(tails.filter(({ status }) => status !== 200).map(({ status }) => status)).toEqual([429]);
  leave.abort();
});
