import { randomBytes } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { sql } from 'kysely';
import { beforeEach, describe, expect, test } from 'vitest';
import { DAY, MINUTE } from '../../../core/time.ts';
import { sharedTripline } from '../../support/tripline.ts';

const tripline = sharedTripline();
let project;
beforeEach(async () => {
  project = await tripline.createProject();
});

const drops = async () =>
  Object.fromEntries(
    (await tripline.get('/drops')).items
      .filter(({ projectId }) => projectId === project.id)
      .map(({ reason, count }) => [reason, count]),
  );

test('a record comes back whole', async () => {
  const record = {
    id: '9b1deb4d3b7d4bad9bdd2b0d7b3dcb6d',
    time: '2026-12-21T09:30:00.000Z',
    level: 'error',
    logger: 'shop.checkout',
    message: 'Order 1042 failed',
    template: 'Order {orderId} failed',
    status: 500,
    attributes: { orderId: 1042 },
    exception: {
      type: 'TypeError',
      message: 'total is not a function',
      code: 'E_TOTAL',
      frames: [
        {
          file: '/srv/shop/cart.js',
          function: 'pay',
          line: 12,
          column: 9,
          inApp: true,
          source: 'cart.total()',
          locals: {},
        },
      ],
      cause: { type: 'Error', message: 'inner' },
      errors: [],
    },
    request: {
      method: 'POST',
      url: 'https://shop.example/pay',
      headers: { referer: 'https://shop.example/cart' },
      body: {},
      ip: '203.0.113.7',
    },
    user: { id: '7', email: 'user7@example.com' },
    environment: 'production',
    release: '1.4.0',
    host: 'web-1',
    requestId: 'r-81',
    traceId: '4bf92f3577b34da6a3ce929d0e0e4736',
    fingerprint: ['checkout-total'],
  };
  const answer = await tripline.ingest(project, gzipSync(JSON.stringify({ records: [record] })), {
    'content-encoding': 'gzip',
  });
  expect(answer).toMatchObject({ status: 202, body: { accepted: 1, rejected: [] } });
  await tripline.settle();
  const [issue] = await tripline.issues(project);
  expect(issue).toMatchObject({
    title: 'TypeError: total is not a function',
    count: 1,
    logger: 'shop.checkout',
  });
  expect(await tripline.get(`/projects/${project.id}/events/${record.id}`)).toMatchObject({
    ...record,
    issueId: issue.id,
  });
});

test('loose spellings are read, and an unknown field becomes an attribute', async () => {
  await tripline.send(project, [
    { message: 'x', level: 'FATAL', status: '503', user: { id: 7 }, release: null, shard: 3 },
  ]);
  const [event] = await tripline.events(project);
  expect(event).toMatchObject({
    level: 'critical',
    status: 503,
    user: { id: '7' },
    attributes: { shard: 3 },
  });
  expect(event).not.toHaveProperty('release');
});

test('a beacon can send from any origin, with the key in the address', async () => {
  const url = `${tripline.url}/api/v1/ingest?key=${project.key}`;
  const response = await fetch(url, { method: 'POST', body: '{"records":[{"message":"bye"}]}' });
  expect([response.status, response.headers.get('access-control-allow-origin')]).toEqual([202, '*']);
  const preflight = await fetch(url, {
    method: 'OPTIONS',
    headers: { 'access-control-request-headers': 'authorization' },
  });
  expect(preflight.headers.get('access-control-allow-headers')).toBe('authorization');
});

test('takes one record a line, a bare array and a lone record, under other field names', async () => {
  const answer = await tripline.ingest(
    project,
    '\ufeff{"msg":"one","level":50}\r\n\n{broken\n{"message":"two"}\n',
    { 'content-type': 'application/x-ndjson' },
  );
  expect(answer.body).toEqual({
    accepted: 2,
    rejected: [{ index: 1, reason: expect.stringContaining('not valid JSON') }],
  });
  await tripline.ingest(project, '[{"log":"three"}]');
  await tripline.ingest(project, '{"message":"four"}\n');
  await tripline.settle();
  const events = await tripline.events(project, { order: 'oldest' });
  expect(events.map(({ message, level }) => `${level} ${message}`)).toEqual([
    'error one',
    'info two',
    'info three',
    'info four',
  ]);
});

test("the server scrubs again, with the project's own keys", async () => {
  await tripline.call('PATCH', `/projects/${project.id}`, {
    settings: { scrubKeys: ['iban'], allowKeys: ['signature'] },
  });
  await tripline.send(project, [
    { message: 'x', attributes: { password: 'hunter2', iban: 'DE02', signature: 'f(x)' } },
  ]);
  expect((await tripline.events(project))[0].attributes).toEqual({
    password: '**********',
    iban: '**********',
    signature: 'f(x)',
  });
});

describe('counted once', () => {
  test('a batch that is sent again, also at the same moment', async () => {
    const batch = {
      batchId: 'b-1',
      dropped: { buffer_full: 4 },
      records: [{ message: 'log' }, { message: 'error', level: 'error' }, {}],
    };
    await Promise.all([1, 2, 3].map(() => tripline.ingest(project, batch)));
    await tripline.settle();
    expect((await tripline.ingest(project, batch)).status).toBe(202);
    await tripline.settle();
    expect(await tripline.count(project)).toBe(2);
    expect(await drops()).toEqual({ buffer_full: 4, invalid_record: 1 });
  });

  test('an error id in another batch, but not in another project', async () => {
    const error = { id: 'same', message: 'x', level: 'error' };
    const other = await tripline.createProject();
    await tripline.send(project, [error, error]);
    await tripline.send(project, [error]);
    await tripline.send(other, [error]);
    expect([
      await tripline.count(project),
      (await tripline.issues(project))[0].count,
      await tripline.count(other),
    ]).toEqual([1, 1, 1]);
  });
});

describe('bad input', () => {
  const gzip = { 'content-encoding': 'gzip' };

  test.for([
    ['broken JSON', '{"records": [{"message": "x"', {}, 400, 'not valid JSON'],
    [
      'a batch cut short over several lines',
      '{\n"records": [\n{"message": "x"},\n',
      {},
      400,
      'not valid JSON',
    ],
    ['no body', '', {}, 400, 'no body'],
    ['no records', '{"batchId": "x"}', {}, 400, 'records: must be a list'],
    ['a number', '42', {}, 400, 'records'],
    ['broken gzip', 'plain', gzip, 400, 'not valid gzip'],
    ['an unknown encoding', '{}', { 'content-encoding': 'rot13' }, 400, 'rot13'],
    ['an over-compressed body', gzipSync(Buffer.alloc(100 * 2 ** 20, ' ')), gzip, 413, '20 MiB'],
    ['too many records', { records: Array(10_001).fill({ message: 'x' }) }, {}, 413, '10,000'],
    ['a wrong key', '{}', { authorization: `Bearer ${'0'.repeat(32)}` }, 401, 'No project has this key'],
    ['no key', '{}', { authorization: '' }, 401, 'Bearer KEY'],
  ])('%s is refused, with the cause', async ([, body, headers, status, message]) => {
    expect(await tripline.ingest(project, body, headers)).toMatchObject({
      status,
      body: { error: { code: expect.any(String), message: expect.stringContaining(message) } },
    });
  });

  test('an oversized body is refused and counted', async () => {
    const answer = await tripline.ingest(project, Buffer.alloc(21 * 2 ** 20, ' '));
    expect(answer).toMatchObject({
      status: 413,
      body: { error: { message: expect.stringContaining('20 MiB') } },
    });
    await expect.poll(drops).toEqual({ too_large: 1 });
  });

  test('one bad record is rejected by its index, and the rest is stored', async () => {
    const records = [
      { message: 'a' },
      { level: 'info' },
      null,
      { message: 'x', level: 'loud' },
      { message: 'x', time: 'noon' },
      { message: 'b' },
    ];
    expect((await tripline.ingest(project, { records })).body).toEqual({
      accepted: 2,
      rejected: [
        { index: 1, reason: 'A record needs a message or an exception.' },
        { index: 2, reason: 'A record must be a JSON object.' },
        { index: 3, reason: 'level: must be one of debug, info, warning, error, critical' },
        { index: 4, reason: 'time: must be an ISO 8601 time or an epoch' },
      ],
    });
    await tripline.settle();
    expect([await tripline.count(project), await drops()]).toEqual([2, { invalid_record: 4 }]);
  });

  test('a record that the database refuses costs only itself', async () => {
    await sql`
      create function refuse() returns trigger language plpgsql as $$ begin
        if new.logger = 'poison' then raise data_exception; end if; return new; end $$;
      create trigger refuse before insert on log_rollups for each row execute function refuse()`.execute(
      tripline.services.db,
    );
    const good = Array.from({ length: 10 }, (_, index) => ({
      message: 'x',
      level: index % 2 ? 'error' : 'info',
    }));
    await tripline.send(project, [...good, { message: 'x', logger: 'poison' }, ...good]);
    expect([await tripline.count(project), (await tripline.issues(project))[0].count, await drops()]).toEqual(
      [20, 10, { unstorable: 1 }],
    );
  });

  test('whatever JSON stands in a field, each record is stored or rejected', async () => {
    const value = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.string({ unit: 'binary' }));
    const some = (...names) =>
      fc.record(Object.fromEntries(names.map((name) => [name, value])), { requiredKeys: [] });
    const odd = fc.oneof(
      ...[
        'id',
        'time',
        'logger',
        'template',
        'status',
        'attributes',
        'user',
        'release',
        'fingerprint',
        'breadcrumbs',
      ].map((name) => some(name)),
      fc.record({
        exception: fc.oneof(
          value,
          some('type', 'stack'),
          some('cause', 'errors'),
          fc.record({ frames: fc.array(some('file', 'locals')) }),
        ),
      }),
      fc.record({ request: some('url', 'body', 'headers') }),
    );
    const records = fc
      .sample(odd, { seed: 5, numRuns: 3000 })
      .map((one) => ({ message: 'odd', level: 'error', ...one, ...('id' in one && { level: 'info' }) }));
    const { status, body } = await tripline.ingest(project, { records });
    await tripline.settle();
    expect([status, body.accepted + body.rejected.length]).toEqual([202, 3000]);
    expect(await tripline.count(project)).toBe(body.accepted);
  });
});

describe('what PostgreSQL would refuse', () => {
  test('NUL is replaced in keys, values and searches, and the literal text \\u0000 is left alone', async () => {
    await tripline.send(project, [
      { level: 'error', logger: 'a\0b', message: 'x\0y \\u0000', attributes: { 'k\0': 'v\0' } },
    ]);
    const [event] = await tripline.events(project, { q: 'x\0y', logger: 'a\0b' });
    expect(event).toMatchObject({
      logger: 'a\ufffdb',
      message: 'x\ufffdy \\u0000',
      attributes: { 'k\ufffd': 'v\ufffd' },
    });
  });

  test('half an emoji among 30 good records', async () => {
    const half = 'a😀'.slice(0, 2);
    await tripline.send(project, [
      ...Array(30).fill({ message: 'ok 😀' }),
      { level: 'error', message: half, release: half },
    ]);
    expect(await tripline.count(project)).toBe(31);
    expect((await tripline.events(project))[0].message).toBe('a\ufffd');
  });

  test.for(['', 'a'])('trimming never makes half a character (%#)', async (lead) => {
    const emoji = lead + '😀'.repeat(400_000);
    await tripline.send(project, [{ level: 'error', message: emoji, logger: emoji }]);
    const [[event], [issue]] = [await tripline.events(project), await tripline.issues(project)];
    expect(event.trimmed).toBe(true);
    for (const text of [event.message, event.logger, issue.title]) expect(text).toMatch(/^a?(😀)+…$/u);
  });

  test('8 kB of random hex in any field', async () => {
    const hex = randomBytes(4096).toString('hex');
    await tripline.send(project, [
      {
        level: 'error',
        message: hex,
        fingerprint: [hex],
        logger: hex,
        release: hex,
        request: { url: hex },
        user: { id: hex },
      },
      {
        message: hex,
        template: hex,
        host: hex,
        environment: hex,
        status: 404,
        request: { url: hex, headers: { referer: `${hex}x` } },
      },
    ]);
    expect([
      await tripline.count(project),
      await tripline.count(project, { logger: hex }),
      await tripline.count(project, { q: hex }),
    ]).toEqual([2, 1, 2]);
  });

  test('200,000 distinct words, each of which can be found', async () => {
    const words = Array.from({ length: 200_000 }, (_, index) => (index + 36 ** 3).toString(36));
    await tripline.send(project, [{ message: words.join(' ') }, { message: 'another' }]);
    for (const q of [words[0], words.at(-1), 'another']) expect(await tripline.count(project, { q })).toBe(1);
  });

  test('5 MB of context is trimmed and marked, and the failure itself is kept', async () => {
    const exception = {
      type: 'RangeError',
      message: 'too big',
      stack: 'RangeError: too big\n    at grow (/srv/a.js:1:2)',
    };
    const wide = Object.fromEntries(
      Array.from({ length: 100_000 }, (_, index) => [`k${index}`, 'value '.repeat(3)]),
    );
    await tripline.send(project, [
      { exception, attributes: { order: 7, dump: 'x'.repeat(5e6) } },
      { exception, attributes: { order: 7, wide } },
    ]);
    for (const event of await tripline.events(project)) {
      expect(event).toMatchObject({ trimmed: true, exception, attributes: { order: 7 } });
      expect(JSON.stringify(event).length).toBeLessThan(2 ** 20);
    }
  });

  test('endless nesting and endless causes are cut', async () => {
    const deep = `${'{"a":'.repeat(50_000)}1${'}'.repeat(50_000)}`;
    const causes = `${'{"message":"m","cause":'.repeat(50_000)}1${'}'.repeat(50_000)}`;
    const answer = await tripline.ingest(
      project,
      `{"records":[{"message":"x","attributes":${deep}},{"exception":${causes}}]}`,
    );
    expect(answer.body).toEqual({ accepted: 2, rejected: [] });
    await tripline.settle();
    expect((await tripline.events(project)).map(({ trimmed }) => trimmed)).toEqual([true, true]);
  });

  test('a fault under many causes or in each of many items is named once, and endless lists are cut', async () => {
    const chain = `${'{"cause":'.repeat(20)}{"type":{}}${'}'.repeat(20)}`;
    const many = (item) => `[${`${item},`.repeat(30_000)}${item}]`;
    const records = [
      // Checked naively, each of these would take a million steps.
      ...Array(20).fill(`{"exception":${chain}}`),
      `{"message":"x","breadcrumbs":${many('1')}}`,
      `{"exception":{"errors":[{"frames":${many('{}')}},{"frames":${many('{}')}}]}}`,
    ];
    const { body } = await tripline.ingest(project, `{"records":[${records}]}`);
    expect([body.accepted, ...body.rejected.slice(19).map(({ reason }) => reason)]).toEqual([
      1,
      `exception.${'cause.'.repeat(20)}type: must be text or a number`,
      'breadcrumbs.0: Invalid input: expected object, received number',
    ]);
    await tripline.settle();
    const [{ trimmed, exception }] = await tripline.events(project);
    expect([trimmed, exception.errors.map(({ frames }) => frames.length)]).toEqual([true, [24_998, 0]]);
  });

  test('a wrong clock keeps both times and makes no stray partition', async () => {
    const now = Date.now();
    const times = [now + 365 * DAY, now + 5 * MINUTE, 0];
    await tripline.send(
      project,
      times.map((time) => ({ message: 'x', level: 'error', time: new Date(time).toISOString() })),
    );
    for (const [index, event] of (await tripline.events(project)).entries()) {
      expect(Date.parse(event.time)).toBe(times[index]);
      expect(Date.parse(event.receivedAt)).toBeGreaterThanOrEqual(now);
      expect(event.skewMs).toBe(times[index] - Date.parse(event.receivedAt));
    }
    const { rows } = await sql`select from pg_inherits where inhparent = 'error_blocks'::regclass`.execute(
      tripline.services.db,
    );
    // Two when the run crosses midnight.
    expect(rows.length).toBeLessThanOrEqual(2);
    expect(await tripline.count(project)).toBe(3);
  });
});
