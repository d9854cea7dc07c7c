import { describe, expect, it } from 'vitest';
import { prepareRecords } from '../../../core/records/prepare.ts';
import { createScrubber } from '../../../sdk/src/scrub/scrubber.ts';
import { readEvent } from '../../../server/sentry/event.ts';
import { readLog } from '../../../server/sentry/log.ts';

const scrubber = createScrubber();
const MASK = scrubber.substitute;

function prepared(record) {
  const { lines, rejected } = prepareRecords([record], {
    now: 0,
    batchId: undefined,
    scrub: scrubber.record,
  });
  expect(rejected).toEqual([]);
  return JSON.parse(lines[0]);
}
const read = (event, origin) => prepared(readEvent(event, origin));
const thrown = (type, mechanism) => ({ type, value: 'failed', mechanism });
const withFrames = (...frames) => ({ exception: [{ type: 'E', stacktrace: { frames } }] });

describe('messages', () => {
  it.each([
    [{ message: 'plain' }, 'plain', undefined],
    [{ logentry: 'plain' }, 'plain', undefined],
    [{ message: { message: '100%% %s' } }, '100%% %s', undefined],
    [{ logentry: { message: 'Order %s', formatted: 'Order 7' } }, 'Order 7', 'Order %s'],
    [{ logentry: { message: '%d%% of %.2f %s', params: [5, 1.5] } }, '5% of 1.50 %s', '%d%% of %.2f %s'],
    [{ logentry: { message: '%(a)s %(b)r', params: { a: 'x', b: [1] } } }, 'x [1]', '%(a)s %(b)r'],
    [{ logentry: { message: 'got %s', params: { a: 1 } } }, 'got {"a":1}', 'got %s'],
    [{ message: { message: '{1} {0} {}', params: ['a', 'b'] } }, 'b a a', '{1} {0} {}'],
    [{ 'sentry.interfaces.Message': { message: 'old' } }, 'old', undefined],
    [{ transaction: 'nightly-job' }, 'nightly-job', undefined],
    [{}, 'Event without a message', undefined],
  ])('reads %j', (event, message, template) => {
    const record = read(event);
    expect([record.message, record.template, record.level]).toEqual([message, template, 'error']);
  });

  it('bounds a message that names one long value again and again', () => {
    const logentry = { message: '%(a)s'.repeat(10_000), params: { a: 'x'.repeat(100_000) } };
    expect(readEvent({ logentry }).message.length).toBeLessThan(2_000_000);
  });

  it('keeps a stack that was attached to a warning without making an issue of it', () => {
    const stacktrace = { frames: [{ filename: 'a.js', function: 'warn', lineno: 3 }] };
    const record = read({ level: 'warning', message: 'slow', exception: [{ value: 'slow', stacktrace }] });
    expect(record.exception).toBeUndefined();
    expect(record.attributes.stack).toBe('warn (a.js:3)');
  });
});

describe('exceptions', () => {
  it('makes the last one the outermost, and the earlier ones its causes', () => {
    expect(
      read({ exception: { values: [thrown('Root'), thrown('Middle'), thrown('Outer')] } }).exception,
    ).toMatchObject({
      type: 'Outer',
      cause: { type: 'Middle', cause: { type: 'Root' } },
    });
  });

  it("tells a group's members from its cause", () => {
    const { exception } = read({
      exception: [
        thrown('Second', { exception_id: 4, parent_id: 0, source: 'exceptions[1]' }),
        thrown('Inner', { exception_id: 3, parent_id: 2, source: '__cause__' }),
        thrown('First', { exception_id: 2, parent_id: 0, source: 'exceptions[0]' }),
        thrown('Cause', { exception_id: 1, parent_id: 0, source: '__context__' }),
        thrown('Group', { exception_id: 0, parent_id: 4, handled: false }),
      ],
    });
    expect(exception).toMatchObject({
      type: 'Group',
      handled: false,
      cause: { type: 'Cause' },
      errors: [{ type: 'First', cause: { type: 'Inner' } }, { type: 'Second' }],
    });
  });

  it('turns frames around, and names their source maps', () => {
    const inner = { filename: 'app.js', abs_path: 'https://shop.example/app.js', lineno: '2', colno: 9 };
    const source = { context_line: 'pay()', pre_context: ['a', null], post_context: ['b'], vars: { n: 1 } };
    const { frames } = read({
      ...withFrames({ filename: 'outer.js', function: 'main' }, null, { ...inner, ...source }),
      debug_meta: { images: [null, { type: 'sourcemap', code_file: inner.abs_path, debug_id: 'd0f3-f72c' }] },
    }).exception;
    expect(frames).toEqual([
      {
        file: inner.abs_path,
        line: 2,
        column: 9,
        inApp: true,
        source: 'pay()',
        before: ['a', ''],
        after: ['b'],
        locals: { n: 1 },
        debugId: 'd0f3-f72c',
      },
      { file: 'outer.js', function: 'main', inApp: true },
    ]);
  });

  it("goes by the paths when an SDK calls every frame the app's own", () => {
    const inApp = (...frames) => read(withFrames(...frames)).exception.frames.map((frame) => frame.inApp);
    const library = { abs_path: '/usr/lib/python3/dist-packages/django/db.py', in_app: true };
    expect(inApp({ abs_path: '/srv/views.py', in_app: true }, library)).toEqual([false, true]);
    expect(inApp({ abs_path: '/srv/views.py', in_app: false }, library)).toEqual([true, false]);
    expect(inApp(library)).toEqual([true]);
  });

  it('finds frames on a thread or at the top level', () => {
    const stack = (name) => ({ frames: [{ function: name }] });
    const threads = {
      values: [
        { id: 1, current: true, stacktrace: stack('one') },
        { id: 2, stacktrace: stack('two') },
      ],
    };
    const top = (event) => read(event).exception.frames[0].function;
    expect(top({ exception: [{ type: 'E', thread_id: 2, stacktrace: { frames: null } }], threads })).toBe(
      'two',
    );
    expect(top({ message: 'failed', threads })).toBe('one');
    expect(top({ message: 'failed', stacktrace: stack('top') })).toBe('top');
  });
});

describe('context', () => {
  it('maps each part to its field', () => {
    const event = {
      event_id: '9B1DEB4D-3B7D-4BAD-9BDD-2B0D7B3DCB6D',
      timestamp: '2026-03-01T10:00:00.250000',
      level: 'fatal',
      logger: 'shop.cart',
      message: 'failed',
      server_name: 'web-1',
      transaction: 'POST /pay/:id',
      fingerprint: ['{{ default }}', 7],
      user: { id: 7, username: 'ann', ip_address: '{{auto}}' },
      tags: [['region', 'eu'], null],
      extra: { region: 'west', total: 3 },
      contexts: {
        trace: { trace_id: 'ab'.repeat(16) },
        runtime: { name: 'CPython', version: '3.11' },
        cart: { items: 2 },
      },
      request: {
        method: 'POST',
        url: 'https://shop.example/pay/1#top',
        query_string: { page: 2 },
        headers: [['X-Request-Id', 'r-1']],
        data: '{"n":1}',
        env: { REMOTE_ADDR: '203.0.113.7' },
      },
      breadcrumbs: [
        { timestamp: 1772359200, category: 'fetch', data: { method: 'GET', url: '/cart', status_code: 200 } },
      ],
    };
    expect(read(event, { ip: '198.51.100.1' })).toMatchObject({
      id: '9b1deb4d3b7d4bad9bdd2b0d7b3dcb6d',
      time: Date.parse('2026-03-01T10:00:00.250Z'),
      level: 'critical',
      logger: 'shop.cart',
      host: 'web-1',
      requestId: 'r-1',
      traceId: 'ab'.repeat(16),
      runtime: { name: 'CPython', version: '3.11' },
      fingerprint: ['{{ default }}', '7'],
      user: { id: '7', username: 'ann', ip: '198.51.100.1' },
      attributes: { region: 'eu', 'extra.region': 'west', total: 3, cart: { items: 2 } },
      request: {
        url: 'https://shop.example/pay/1?page=2#top',
        route: '/pay/:id',
        body: { n: 1 },
        ip: '203.0.113.7',
      },
      breadcrumbs: [{ time: '2026-03-01T10:00:00.000Z', logger: 'fetch', message: 'GET /cart 200' }],
    });
  });

  const request = { method: 'GET', url: '/' };
  it.each([
    [{ extra: { status_code: 404 } }, 404],
    [{ tags: { 'http.status_code': '502' } }, 502],
    [{ contexts: { response: { status_code: 503 } } }, 503],
    [{ request, exception: [thrown('E', { type: 'django', handled: false })] }, 500],
    [{ request, exception: [thrown('E', { type: 'django', handled: true })] }, undefined],
    [{ request, exception: [thrown('E', { type: 'onerror', handled: false })] }, undefined],
    [{ extra: { status: 'paid' } }, undefined],
  ])('finds the status in %j', (event, status) => {
    expect(read(event).status).toBe(status);
  });
});

describe('secrets', () => {
  const python = (vars, value = 'failed') => ({
    platform: 'python',
    exception: [{ type: 'E', value, stacktrace: { frames: [{ function: 'pay', vars }] } }],
  });

  it.each([
    ['a map of cookies', { request: { cookies: { theme: 'sesame' } } }],
    ['a list of cookies', { request: { cookies: [['theme', 'sesame']] } }],
    ['a cookie string', { request: { cookies: 'a=1; theme=sesame' } }],
    ['a query string', { request: { url: '/a', query_string: 'token=sesame&page=2' } }],
    ['a query as pairs, with no address', { request: { query_string: [['api_key', 'sesame']] } }],
    ['a list of headers', { request: { headers: [['Authorization', 'Basic sesame']] } }],
    ['a header with several values', { request: { headers: { 'X-Api-Key': ['sesame'] } } }],
    ['a form body', { request: { data: 'name=ann&password=sesame' } }],
    ['a JSON body sent as text', { message: 'bad sesame', request: { data: '{"password":"sesame"}' } }],
    ['a list of tags', { tags: [['token', 'sesame']] }],
    ['a local, and its copy in the message', python({ password: "'sesame'" }, 'cannot use sesame here')],
    ['a local in bytes, and its copy in another', python({ secret: "b'sesame'", copy: "'sesame'" })],
    ["an object's repr", python({ form: "<QueryDict: {'password': ['sesame']}>" })],
    ['a pair of reprs', python({ pairs: [["'password'", "'sesame'"]] })],
    ['a numbered parameter', { logentry: { message: 'password=%s', params: ['sesame'] } }],
    ['a named parameter', { logentry: { message: 'tried %(password)s', params: { password: 'sesame' } } }],
    [
      "a breadcrumb's query",
      { breadcrumbs: [{ data: { url: '/a?token=sesame', 'http.query': 'token=sesame' } }] },
    ],
    [
      'a console breadcrumb',
      { breadcrumbs: [{ message: 'password: sesame', data: { arguments: ['password:', 'sesame'] } }] },
    ],
  ])('masks %s', (_, event) => {
    const text = JSON.stringify(read(event));
    expect(text).not.toContain('sesame');
    expect(text).toContain(MASK);
  });

  it("gives Python's locals their values back", () => {
    const vars = {
      n: '3',
      digits: "'3'",
      none: 'None',
      text: "'it\\'s\\n'",
      user: '<User: ann>',
      list: ['True'],
    };
    expect(read(python(vars)).exception.frames[0].locals).toEqual({
      n: 3,
      digits: '3',
      none: null,
      text: "it's\n",
      user: '<User: ann>',
      list: [true],
    });
  });
});

it('reads a log, with its template and its typed attributes', () => {
  const values = {
    'sentry.message.template': 'Login by {name} with {password}',
    'sentry.message.parameter.name': 'ann',
    'sentry.message.parameter.password': 'sesame',
    'sentry.release': '1.4.0',
    'sentry.environment': 'production',
    'logger.name': 'shop.login',
    'user.id': 7,
    status_code: 403,
  };
  const attributes = Object.fromEntries(
    Object.entries(values).map(([name, value]) => [name, { value, type: 'string' }]),
  );
  const log = { timestamp: 1772359200.5, level: 'warn', body: 'Login by ann with sesame', attributes };
  expect(prepared(readLog(log))).toMatchObject({
    time: 1772359200500,
    level: 'warning',
    logger: 'shop.login',
    message: `Login by ann with ${MASK}`,
    template: 'Login by {name} with {password}',
    release: '1.4.0',
    environment: 'production',
    status: 403,
    user: { id: '7' },
    attributes: { name: 'ann', password: MASK },
  });
});
