import { gzipSync } from 'node:zlib';
import { ROOT_CONTEXT, trace } from '@opentelemetry/api';
import { OTLPLogExporter as JsonExporter } from '@opentelemetry/exporter-logs-otlp-http';
import { OTLPLogExporter as ProtobufExporter } from '@opentelemetry/exporter-logs-otlp-proto';
import { resourceFromAttributes } from '@opentelemetry/resources';
import { BatchLogRecordProcessor, LoggerProvider } from '@opentelemetry/sdk-logs';
import { describe, expect, it } from 'vitest';
import { sharedTripline } from '../../support/tripline.ts';
import { storedEvents } from '../sentry/support.ts';
import { anyValue, exportOf, protobufOf, sized } from './support.ts';

const tripline = sharedTripline();
const MASK = '**********';
const PROTOBUF = { 'content-type': 'application/x-protobuf' };

async function send({ key }, request, headers = {}) {
  const response = await fetch(`${tripline.url}/v1/logs`, {
    method: 'POST',
    headers: { authorization: `Bearer ${key}`, 'content-type': 'application/json', ...headers },
    body: Buffer.isBuffer(request) ? request : JSON.stringify(request),
  });
  const bytes = Buffer.from(await response.arrayBuffer());
  const isJson = response.headers.get('content-type').startsWith('application/json');
  return { status: response.status, headers: response.headers, body: isJson ? JSON.parse(bytes) : bytes };
}

async function storedCount(project) {
  await tripline.settle();
  return tripline.count(project);
}

it.each([
  ['protobuf', ProtobufExporter, 'none'],
  ['gzipped protobuf', ProtobufExporter, 'gzip'],
  ['JSON', JsonExporter, 'none'],
  ['gzipped JSON', JsonExporter, 'gzip'],
])("takes logs from OpenTelemetry's exporter in %s", async (_, Exporter, compression) => {
  const project = await tripline.createProject();
  const exporter = new Exporter({
    url: `${tripline.url}/v1/logs`,
    headers: { authorization: `Bearer ${project.key}` },
    compression,
  });
  const provider = new LoggerProvider({
    resource: resourceFromAttributes({
      'service.name': 'shop',
      'service.version': '1.4.0',
      'deployment.environment.name': 'staging',
      'host.name': 'web-1',
      'process.command_args': ['node', '--password', 'sesame'],
    }),
    processors: [new BatchLogRecordProcessor({ exporter })],
  });
  const span = { traceId: 'ab'.repeat(16), spanId: 'cd'.repeat(8) };
  const values = {
    orderId: -1042,
    total: 9.5,
    gift: false,
    items: ['book', 'pen'],
    address: { city: 'Zürich' },
  };
  const logger = provider.getLogger('shop.checkout');
  const timestamp = new Date(Date.now() - 5000);
  logger.emit({
    timestamp,
    severityNumber: 9,
    body: 'Order placed',
    attributes: values,
    context: trace.setSpanContext(ROOT_CONTEXT, { ...span, traceFlags: 1 }),
  });
  logger.emit({
    severityNumber: 17,
    body: 'Order failed',
    attributes: {
      'exception.type': 'TypeError',
      'exception.message': 'total is not a function',
      'exception.stacktrace': 'TypeError: total is not a function\n    at pay (/srv/shop/cart.js:12:9)',
      'http.request.method': 'POST',
      'url.path': '/pay',
      'url.query': 'token=t0ps3cret&page=2',
      'http.response.status_code': 502,
      'http.request.header.cookie': ['theme=chocolate'],
    },
  });
  await provider.shutdown();

  const shared = { logger: 'shop.checkout', release: '1.4.0', environment: 'staging', host: 'web-1' };
  const events = await storedEvents(tripline, project);
  expect(events).toMatchObject([
    {
      ...shared,
      ...span,
      time: timestamp.toISOString(),
      level: 'info',
      attributes: { ...values, 'service.name': 'shop' },
    },
    {
      ...shared,
      level: 'error',
      status: 502,
      request: { method: 'POST', url: `/pay?token=${MASK}&page=2`, headers: { cookie: MASK } },
      exception: { frames: [{ file: '/srv/shop/cart.js', function: 'pay', line: 12 }] },
    },
  ]);
  expect(JSON.stringify(events)).not.toMatch(/sesame|t0ps3cret|chocolate/);
  expect(await tripline.issues(project)).toMatchObject([{ title: 'TypeError: total is not a function' }]);
});

describe('answers', () => {
  it('are empty on success, even for an empty export', async () => {
    const project = await tripline.createProject();
    for (const request of [exportOf([{ body: anyValue('a') }]), {}]) {
      const { status, body } = await send(project, request);
      expect([status, body]).toEqual([200, {}]);
    }
    for (const request of [protobufOf(sized(5, sized(1, 'a'))), Buffer.alloc(0)]) {
      const { status, body, headers } = await send(project, request, PROTOBUF);
      expect([status, body.length, headers.get('content-type')]).toEqual([200, 0, PROTOBUF['content-type']]);
    }
    expect(await storedCount(project)).toBe(2);
  });

  it('tell of partial success in both encodings', async () => {
    const project = await tripline.createProject();
    const errorMessage = 'Record 1: A record needs a message or an exception.';
    expect(await send(project, exportOf([{ body: anyValue('a') }, {}, 7]))).toMatchObject({
      status: 200,
      body: { partialSuccess: { rejectedLogRecords: '2', errorMessage } },
    });
    const { body } = await send(project, protobufOf(sized(5, sized(1, 'a')), ''), PROTOBUF);
    expect(body).toEqual(sized(1, [0x08, 1], sized(2, errorMessage)));
    expect(await storedCount(project)).toBe(2);
  });

  const whole = protobufOf(sized(5, sized(1, 'a')));
  it.each([
    [Buffer.from('{"resourceLogs": ['), {}, 400, 'not valid JSON'],
    [{ resourceSpans: [] }, {}, 400, 'resourceLogs'],
    [whole.subarray(0, -1), PROTOBUF, 400, 'cut short'],
    [Buffer.from('{"resourceLogs": []}'), PROTOBUF, 400, 'not a protobuf export'],
    [gzipSync(whole).subarray(0, -9), { ...PROTOBUF, 'content-encoding': 'gzip' }, 400, 'not valid gzip'],
    [gzipSync(Buffer.alloc(21 * 2 ** 20)), { ...PROTOBUF, 'content-encoding': 'gzip' }, 413, '20 MiB'],
    [whole, { ...PROTOBUF, authorization: 'Bearer nope' }, 401, 'No project has this key'],
  ])(
    "name the cause in a Status, in the request's encoding (%#)",
    async (request, headers, status, cause) => {
      const answer = await send(await tripline.createProject(), request, headers);
      const code = { 400: 3, 401: 16, 413: 8 }[status];
      expect(answer.status).toBe(status);
      if (headers['content-type']) {
        expect([...answer.body.subarray(0, 3)]).toEqual([0x08, code, 0x12]);
        expect(answer.body.toString()).toContain(cause);
      } else expect(answer.body).toMatchObject({ code, message: expect.stringContaining(cause) });
    },
  );

  it('ask for a retry when the project is over its quota', async () => {
    const project = await tripline.createProject();
    await tripline.call('PATCH', `/projects/${project.id}`, { settings: { recordsPerMinute: 1 } });
    await send(project, whole, PROTOBUF);
    const { status, headers } = await send(project, whole, PROTOBUF);
    expect(status).toBe(429);
    expect(Number(headers.get('retry-after'))).toBeGreaterThan(0);
  });
});

describe('an export that is sent twice', () => {
  const at = (timeUnixNano) => ({ timeUnixNano, body: anyValue('tick') });
  it.each([
    ['counts once as a batch', [at('1772359200000000000'), at('1772359200000000000')], 2],
    ['counts once with a fine clock', [at('1772359200000123456')], 1],
    ['counts twice if a loop could have logged it twice in a millisecond', [at('1772359200000000000')], 2],
    ['counts twice with no times', [at(), at()], 4],
  ])('%s', async (_, logs, count) => {
    const project = await tripline.createProject();
    await send(project, exportOf(logs));
    await send(project, exportOf(logs));
    expect(await storedCount(project)).toBe(count);
  });

  it('counts once when it is larger than one batch', async () => {
    const project = await tripline.createProject();
    const request = exportOf(Array.from({ length: 10_500 }, () => at('1772359200000000000')));
    expect([(await send(project, request)).status, (await send(project, request)).status]).toEqual([
      200, 200,
    ]);
    expect(await storedCount(project)).toBe(10_500);
  });
});
