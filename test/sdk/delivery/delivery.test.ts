import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { close, flush, getLogger, init } from '../../../sdk/src/index.ts';
import { captureConsole } from '../../../sdk/src/integrations/console.ts';
import { startCollector } from '../support/collector.ts';
import { startSdk, temporaryFolder } from '../support/sdk.ts';

const log = getLogger('delivery');

/** Gives these answers in turn, and accepts from then on. */
const inTurn =
  (...answers) =>
  () =>
    answers.shift();

test('records leave by themselves, in one batch', async () => {
  const { attempts, messages } = await startSdk();
  log.info('a');
  log.info('b');
  await vi.waitFor(() => expect(messages()).toEqual(['a', 'b']), 10_000);
  expect(attempts).toHaveLength(1);
});

test('a retry is the same batch, byte for byte, whatever was logged since', async () => {
  const collector = await startSdk();
  const answers = inTurn([404], [500]);
  collector.answer = () => {
    if (collector.attempts.length === 1) log.info('later');
    return answers();
  };
  log.info('first');
  expect(await flush(20_000)).toBe(true);
  const tries = collector.attempts.filter(({ text }) => text.includes('first'));
  expect(tries.map(({ text }) => text)).toEqual(Array(3).fill(tries[0].text));
  expect(tries[0].batch.records).toHaveLength(1);
});

test('obeys Retry-After, also in a flush, and a captured console does not feed it', async () => {
  const collector = await startSdk();
  const stop = captureConsole();
  collector.answer = inTurn([429, { 'retry-after': '1' }]);
  console.warn('once');
  expect(await flush(300)).toBe(false);
  expect(await flush(20_000)).toBe(true);
  stop();
  const [first, second] = collector.attempts;
  expect(second.at - first.at).toBeGreaterThanOrEqual(1000);
  expect(collector.messages()).toEqual(['once']);
});

test('a 413 splits a batch under new ids, down to the record that is too large', async () => {
  const collector = await startSdk();
  collector.answer = ({ records }) => (records.some(({ message }) => message === 'huge') ? [413] : undefined);
  for (const message of ['a', 'b', 'huge', 'c']) log.info(message);
  expect(await flush()).toBe(false);
  expect(await flush()).toBe(true);
  expect(collector.messages()).toEqual(['a', 'b', 'c']);
  expect(new Set(collector.attempts.map(({ batch }) => batch.batchId)).size).toBe(collector.attempts.length);
  expect(collector.dropped).toEqual({ too_large: 1 });
});

test('a wrong key is told once, and is not retried', async () => {
  const collector = await startSdk();
  collector.answer = () => [401];
  for (const message of ['a', 'b']) {
    log.info(message);
    expect(await flush()).toBe(false);
  }
  expect(collector.attempts).toHaveLength(2);
  expect(collector.warnings()).toEqual([expect.stringMatching(/401.*DSN/)]);
});

test('a batch that breaks the server does not hold up the next', async () => {
  const collector = await startSdk();
  collector.answer = ({ records }) => (records[0]?.message === 'poison' ? [500] : undefined);
  log.error('poison');
  log.info('fine');
  void flush(10);
  await vi.waitFor(() => expect(collector.messages()).toEqual(['fine']), 10_000);
});

test('in a full buffer errors outlive logs, and every drop is counted', async () => {
  const collector = await startSdk({ bufferBytes: 20_000 });
  log.error('early');
  for (let i = 0; i < 1000; i++) log.info('line {i}', { i });
  log.error('late');
  expect(await flush()).toBe(false);
  expect(collector.messages().slice(0, 2)).toEqual(['early', 'late']);
  expect(collector.messages().at(-1)).toBe('line 999');
  expect(collector.wire().length).toBeLessThan(22_000);
  expect(collector.records.length + collector.dropped.buffer_full).toBe(1002);
});

test("the fake timers of an app's tests neither stop delivery nor see its timers", async () => {
  const collector = await startSdk({ remoteLevels: true });
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  collector.answer = () => (collector.attempts.length === 1 ? [503] : undefined);
  log.info('retried');
  expect(vi.getTimerCount()).toBe(0);
  expect(await flush()).toBe(true);
  expect(collector.messages()).toEqual(['retried']);
});

test('a flush settles while logging goes on', async () => {
  const collector = await startSdk();
  collector.answer = () => log.info('more');
  log.info('first');
  expect(await flush()).toBe(true);
  collector.answer = () => undefined;
});

test('a second init delivers the earlier records to the earlier project', async () => {
  const first = await startSdk();
  const second = await startCollector();
  log.info('old');
  init({ dsn: second.dsn, captureUncaught: false });
  log.info('new');
  expect(await flush()).toBe(true);
  expect([first.messages(), second.messages()]).toEqual([['old'], ['new']]);
});

test('the spool drains while the app never stops logging', async () => {
  const spool = temporaryFolder();
  const collector = await startSdk({ spool });
  collector.answer = () => [503];
  log.error('spooled error');
  log.info('spooled log');
  await close(0);
  await vi.waitFor(() => expect(collector.attempts).toHaveLength(1), 10_000);
  collector.answer = () => log.info('busy');
  init({ dsn: collector.dsn, spool, captureUncaught: false });
  log.info('started');
  expect(await flush()).toBe(true);
  collector.answer = () => undefined;
  expect(collector.messages()).toEqual(expect.arrayContaining(['spooled error', 'spooled log']));
});

test('a damaged spool file is counted, and costs no other', async () => {
  const spool = temporaryFolder();
  const collector = await startSdk({ spool });
  collector.answer = () => [503];
  log.error('damaged');
  log.info('whole');
  await close(0);
  const [damaged] = readdirSync(spool, { recursive: true }).filter((file) => file.includes('error-'));
  writeFileSync(join(spool, damaged), '{"batchId');
  await vi.waitFor(() => expect(collector.attempts).toHaveLength(1), 10_000);
  collector.answer = () => undefined;
  init({ dsn: collector.dsn, spool, captureUncaught: false });
  await collector.sent();
  expect(collector.messages()).toEqual(['whole']);
  expect(collector.dropped).toEqual({ spool_damaged: 1 });
});
