import { expect, it } from 'vitest';
import { readExport } from '../../../server/otlp/logs.ts';
import { protobuf } from '../../../server/otlp/protobuf.ts';
import { anyValue, exportOf, keyValues, protobufOf, sized } from './support.ts';

const read = (log, resource) => readExport(exportOf([log], resource)).records[0];

it.each([
  [{ severityNumber: 1 }, 'debug'],
  [{ severityNumber: 8 }, 'debug'],
  [{ severityNumber: 12, severityText: 'error' }, 'info'],
  [{ severityNumber: '13' }, 'warning'],
  [{ severityNumber: 20 }, 'error'],
  [{ severityNumber: 24 }, 'critical'],
  [{ severityNumber: 'SEVERITY_NUMBER_WARN2' }, 'warning'],
  [{ severityNumber: 0, severityText: 'Fatal' }, 'critical'],
  [{ severityNumber: 99, severityText: 'loud' }, undefined],
])('reads the severity %j', (log, level) => {
  expect(read(log).level).toBe(level);
});

it.each([
  [{ body: anyValue('text') }, 'text', {}],
  [{ body: anyValue(0) }, '0', {}],
  [{ body: anyValue({ msg: 'paid', total: 3 }) }, 'paid', { total: 3 }],
  [{ body: anyValue({ total: 3 }) }, '{"total":3}', { total: 3 }],
  [
    { body: anyValue({ total: 3 }), eventName: 'shop.paid' },
    'shop.paid',
    { total: 3, 'event.name': 'shop.paid' },
  ],
  [{ attributes: keyValues({ total: 3 }) }, '', { total: 3 }],
])('finds the message of %j', (log, message, attributes) => {
  const record = read(log);
  expect([record.message, record.attributes]).toEqual([message, attributes]);
});

it('falls back on the observed time, and reads ids in hex or base64', () => {
  const log = {
    timeUnixNano: '0',
    observedTimeUnixNano: '1772359200299999999',
    traceId: 'AB'.repeat(16),
    spanId: 'q6urq6urq6s=',
  };
  expect(read(log)).toMatchObject({
    time: '2026-03-01T10:00:00.299Z',
    traceId: 'ab'.repeat(16),
    spanId: 'ab'.repeat(8),
  });
  expect(read({ traceId: '0'.repeat(32) }).traceId).toBeUndefined();
});

it('keeps every digit of a large integer', () => {
  const attributes = [
    { key: 'id', value: { intValue: '9007199254740993' } },
    { key: 'ratio', value: { doubleValue: 'NaN' } },
  ];
  expect(read({ attributes }).attributes).toEqual({ id: '9007199254740993', ratio: 'NaN' });
});

it('reads the older names of the HTTP conventions', () => {
  const attributes = keyValues({
    'http.method': 'GET',
    'http.target': '/a?b=1',
    'http.status_code': '404',
    'enduser.id': 7,
  });
  expect(read({ attributes }, { 'deployment.environment': 'staging' })).toMatchObject({
    request: { method: 'GET', url: '/a?b=1' },
    status: 404,
    user: { id: '7' },
    environment: 'staging',
  });
});

it('passes over protobuf fields that it does not know', () => {
  const record = Buffer.concat([
    sized(99, 'new'),
    Buffer.from('4501000000', 'hex'),
    sized(5, sized(1, 'kept')),
  ]);
  expect(readExport(protobuf.readRequest(protobufOf(record))).records).toMatchObject([{ message: 'kept' }]);
});

it('cuts a value that is nested a thousand deep, and keeps its record', () => {
  let value = sized(1, 'bottom');
  for (let depth = 0; depth < 1000; depth++) value = sized(5, sized(1, value));
  const [record] = readExport(protobuf.readRequest(protobufOf(sized(5, value)))).records;
  expect(record.message).toContain('[too deep]');
});

it('refuses a small request that stands for too much', () => {
  const logs = (count) => Array.from({ length: count }, () => ({}));
  expect(() => readExport(exportOf(logs(1000), { note: 'x'.repeat(100_000) }))).toThrow('64 MiB');
  expect(() => readExport(exportOf(logs(100_001)))).toThrow('100,000 records');
  expect(() => protobuf.readRequest(Buffer.alloc(5_000_000, '0a00', 'hex'))).toThrow('2 million');
});
