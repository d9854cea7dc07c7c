import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { sharedTripline } from '../../support/tripline.ts';
import { zstd } from '../ingest/zstd.ts';
import { dropsOf, envelope, eventItem, logItem, post, postTo, storedEvents } from './support.ts';

const tripline = sharedTripline();
const ID = '9b1deb4d3b7d4bad9bdd2b0d7b3dcb6d';
const saying = (message, header = {}) => envelope(header, eventItem({ message }));
const send = (project, body, headers) => postTo(tripline, project, 'envelope', body, headers);
const messagesOf = async (project) => (await storedEvents(tripline, project)).map(({ message }) => message);

describe('keys', () => {
  it('are read from the header, the query and the dsn of a tunnel', async () => {
    const project = await tripline.createProject();
    const path = `/api/${project.id}/envelope`;
    await send(project, saying('header'));
    await post(tripline, `${path}/?sentry_version=7&sentry_key=${project.key}`, saying('query'));
    await post(tripline, path, saying('authorization'), {
      authorization: `Sentry sentry_key=${project.key},sentry_secret=x`,
    });
    await post(tripline, path, saying('tunnel', { dsn: project.dsn }));
    expect(await messagesOf(project)).toEqual(['header', 'query', 'authorization', 'tunnel']);
  });

  it("must be there, be known, and be the project's", async () => {
    const [project, other] = [await tripline.createProject(), await tripline.createProject('other')];
    const answers = [
      await post(tripline, `/api/${project.id}/envelope/`, saying('none')),
      await send({ ...project, key: 'f'.repeat(32) }, saying('unknown')),
      await send({ ...project, key: other.key }, saying('foreign')),
    ];
    expect(answers.map(({ status, body }) => `${status} ${body.error.code}`)).toEqual([
      '401 missing_key',
      '401 wrong_key',
      '401 wrong_key',
    ]);
    expect(answers[2].headers.get('x-sentry-error')).toContain("another project's");
    expect([await messagesOf(project), await messagesOf(other)]).toEqual([[], []]);
  });
});

describe('envelopes', () => {
  it('may have any encoding and any content type', async () => {
    const project = await tripline.createProject();
    const encoders = { gzip: gzipSync, deflate: deflateSync, br: brotliCompressSync, zstd };
    const types = [
      'text/plain;charset=UTF-8',
      'application/x-www-form-urlencoded',
      'multipart/form-data',
      '?',
    ];
    for (const [name, encode] of Object.entries(encoders))
      await send(project, await encode(saying(name)), {
        'content-encoding': name,
        'content-type': types.pop(),
      });
    expect(await messagesOf(project)).toEqual(Object.keys(encoders));
  });

  it("answer with the envelope's id, and count once when sent again", async () => {
    const project = await tripline.createProject();
    const body = envelope(
      { event_id: ID },
      eventItem({ event_id: 'a'.repeat(32), level: 'info', message: 'hello' }),
      logItem({ timestamp: Date.now() / 1000 + 1, level: 'info', body: 'log' }),
    );
    for (const answer of [await send(project, body), await send(project, body)])
      expect(answer).toMatchObject({ status: 200, body: { id: ID } });
    expect(await storedEvents(tripline, project)).toMatchObject([
      { id: ID, issueId: null },
      { message: 'log' },
    ]);
  });

  it('keep the error beside items that are skipped or unreadable, and count those', async () => {
    const project = await tripline.createProject();
    const discarded_events = [
      { reason: 'queue_overflow', category: 'error', quantity: 4 },
      { reason: 'before_send', category: 'log_item', quantity: 2 },
      { reason: 'before_send', category: 'log_byte', quantity: 900 },
    ];
    const body = envelope(
      {},
      [{ type: 'attachment', length: 4 }, Buffer.from([0xff, 0x0a, 0x00, 0x0a])],
      [{ type: 'log' }, Buffer.from('not json')],
      [{ type: 'not yet invented' }, {}],
      eventItem({ message: 'kept' }),
      [{ type: 'transaction' }, {}],
      [{ type: 'client_report' }, { discarded_events }],
    );
    expect((await send(project, body)).status).toBe(200);
    expect(await messagesOf(project)).toEqual(['kept']);
    expect(await dropsOf(tripline, project)).toEqual({
      'server skipped_attachment': 1,
      'server skipped_transaction': 1,
      'server skipped_other': 1,
      'server unreadable_item': 1,
      'client queue_overflow': 4,
      'client before_send:log_item': 2,
    });
  });

  it("keep a wrong clock's time, and say how far off it is", async () => {
    const project = await tripline.createProject();
    const time = new Date(Date.now() + 3_600_000).toISOString();
    await send(project, envelope({ sent_at: time }, eventItem({ timestamp: time })));
    const [event] = await storedEvents(tripline, project);
    expect(event.time).toBe(time);
    expect(event.attributes['sentry.clock_drift_seconds'] / 3600).toBeCloseTo(1, 1);
  });

  it.each([
    ['', 400, 'no body'],
    ['hello', 400, 'first line is not a JSON object'],
    [JSON.stringify({ note: 'x'.repeat(70_000) }), 400, '64 KiB'],
    ['{}\nhello\n{}', 400, 'item 1 has a header that is not'],
    ['{}\n{"type":"event","length":-1}\n{}', 400, 'not a count of bytes'],
    ['{}\n{"type":"event","length":99}\n{}', 400, 'its length is 99, but 2 bytes follow'],
    ['{}\n{"type":"event","length":5}\n{"message":"a"}', 400, 'past its length of 5'],
    ['{}\n{"type":"session"}\n{}\n{"type":"event"}\n{"message":"a', 400, 'item 2 is cut short'],
    [`{}\n${'{}\n\n'.repeat(10_001)}`, 413, '10,000 items'],
    [gzipSync(Buffer.alloc(21 * 2 ** 20)), 413, '20 MiB'],
  ])('are refused with the cause when broken (%#)', async (body, status, cause) => {
    const answer = await send(await tripline.createProject(), body);
    expect(answer.status).toBe(status);
    expect(answer.body.error.message).toContain(cause);
  });

  it('are refused when their items, or the bodies of their requests, hold too many values between them', async () => {
    const project = await tripline.createProject();
    const many = `{"a":[${'0,'.repeat(700_000)}0]}`;
    for (const item of [[{ type: 'event' }, Buffer.from(many)], eventItem({ request: { data: many } })]) {
      const { status, body } = await send(project, envelope({}, item, item, item));
      expect([status, body.error.message]).toEqual([413, expect.stringContaining('2 million JSON values')]);
    }
  });

  it('keep the error before an attachment that is cut short', async () => {
    const project = await tripline.createProject();
    const body = envelope({}, eventItem({ message: 'kept' }), [
      { type: 'attachment', length: 99 },
      Buffer.from('ab'),
    ]);
    expect((await send(project, body)).status).toBe(400);
    expect(await messagesOf(project)).toEqual(['kept']);
  });

  it('may come from any origin', async () => {
    const headers = { origin: 'https://shop.example', 'access-control-request-headers': 'x-sentry-auth' };
    const answer = await fetch(`${tripline.url}/api/1/envelope/`, { method: 'OPTIONS', headers });
    expect(Object.fromEntries(answer.headers)).toMatchObject({
      'access-control-allow-origin': '*',
      'access-control-allow-headers': 'x-sentry-auth',
      'access-control-expose-headers': 'retry-after, x-sentry-error, x-sentry-rate-limits',
    });
  });
});

it('takes an event at /store/ as JSON with NaN, as zlib, and as zlib in base64', async () => {
  const project = await tripline.createProject();
  const text = '{"message": "NaN \\" Infinity", "extra": {"ratio": NaN, "limit": -Infinity}}';
  const ids = [];
  for (const body of [text, deflateSync(text), deflateSync(text).toString('base64')])
    ids.push((await postTo(tripline, project, 'store', body)).body.id);
  expect(await storedEvents(tripline, project)).toMatchObject(
    ids.map((id) => ({ id, message: 'NaN " Infinity', attributes: { ratio: 'NaN', limit: '-Infinity' } })),
  );
  expect((await postTo(tripline, project, 'store', text.slice(0, 30))).status).toBe(400);
});

it('pauses only logs while there is room for errors, and everything once there is none', async () => {
  const project = await tripline.createProject();
  await tripline.call('PATCH', `/projects/${project.id}`, { settings: { recordsPerMinute: 20 } });
  const logs = (count) => logItem(...Array.from({ length: count }, () => ({ level: 'info', body: 'log' })));
  const outcome = async (...items) => {
    const { status, headers } = await send(project, envelope({}, ...items));
    return `${status} ${headers.get('x-sentry-rate-limits')?.replace(/^\d+/, 'N') ?? ''}`;
  };
  expect(await outcome(logs(18))).toBe('200 ');
  expect(await outcome(logs(1))).toBe('429 N:log_item:project');
  expect(await outcome(logs(1), eventItem({ message: 'first' }))).toBe('200 N:log_item:project');
  expect(await outcome(eventItem({ level: 'info', message: 'only a message' }))).toBe(
    '429 N:log_item:project',
  );
  expect(await outcome(eventItem({ message: 'second' }))).toBe('200 ');
  expect(await outcome(eventItem({ message: 'third' }))).toBe('429 N::project');
  expect((await messagesOf(project)).filter((message) => message !== 'log')).toEqual(['first', 'second']);
});
