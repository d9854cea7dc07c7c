import { once } from 'node:events';
import { createServer } from 'node:http';
import { PassThrough } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { afterEach, expect, it } from 'vitest';
import { createDelivery } from '../../../cli/send/delivery.ts';
import { sendPipe } from '../../../cli/send/pipe.ts';
import { freePort } from '../../support/ports.ts';
import { createContext } from './context.ts';

const KEY = 'a'.repeat(32);
const batch = {
  id: 'one',
  import: false,
  records: ['{"message":"a"}', '{"message":"b"}', '{"message":"c"}'],
};
const always = () => true;

afterEach(() => {
  process.exitCode = undefined;
});

/** Stands where a proxy would, to give the answers that a healthy server never does. */
async function startProxy(test, answer, flags = {}) {
  const bodies = [];
  const server = createServer(async (request, response) => {
    const body = JSON.parse(gunzipSync(await buffer(request)).toString());
    bodies.push({ ...body, url: request.url });
    const [status, reply = { accepted: body.records.length }] = answer(body, bodies.length) ?? [202];
    if (status === 'drop') request.socket.destroy();
    else response.writeHead(status).end(typeof reply === 'string' ? reply : JSON.stringify(reply));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  test.onTestFinished(() => void server.close().closeAllConnections());
  const context = createContext(flags);
  const dsn = `http://${KEY}@127.0.0.1:${server.address().port}/errors/7`;
  return { ...context, bodies, delivery: createDelivery(dsn, context.report) };
}

it('sends the same batch again after a lost answer or a 503, under the path prefix of the DSN', async (test) => {
  const { delivery, bodies, said } = await startProxy(test, (_body, count) => [['drop'], [503]][count - 1]);
  await delivery.send(batch, always);
  expect(bodies).toMatchObject(Array(3).fill({ batchId: 'one', url: '/errors/api/v1/ingest' }));
  expect(said()).toMatch(/Trying again.\n.*takes records again/);
});

it('halves a batch that is too large, and reports only the record that never fits', async (test) => {
  const fits = ({ records }) => records.every(({ message }) => message !== 'b');
  const { delivery, bodies, report, said } = await startProxy(test, (body) =>
    fits(body) ? undefined : [413],
  );
  await delivery.send(batch, always);
  report.summarise();
  expect(bodies.filter(fits).flatMap(({ records }) => records)).toEqual([{ message: 'a' }, { message: 'c' }]);
  expect(said()).toMatch(/Sent 2 records.*rejected 1 record: .*413/s);
  expect(process.exitCode).toBe(1);
});

it("does not take another service's 200 for delivery", async (test) => {
  const { delivery } = await startProxy(test, () => [200, '<html>Sign in</html>']);
  await expect(delivery.send(batch, always)).rejects.toThrow(/not as Tripline does/);
});

it('keeps reading a pipe while the server is away, and sends it all in order afterwards', async (test) => {
  let away = true;
  const context = await startProxy(test, () => (away ? [503] : undefined));
  const input = new PassThrough();
  const sent = sendPipe(input, context, new AbortController().signal);
  const messages = Array.from({ length: 3000 }, (_, index) => `line ${index} ${'x '.repeat(50)}end`);
  for (const message of messages) if (!input.write(`${message}\n`)) await once(input, 'drain');
  await expect.poll(context.said, { timeout: 20_000 }).toContain('Trying again');
  away = false;
  input.end();
  await sent;
  const batches = [...new Map(context.bodies.map((body) => [body.batchId, body])).values()];
  expect(batches.flatMap(({ records }) => records.map(({ message }) => message))).toEqual(messages);
  expect(batches.some((body) => body.import)).toBe(false);
});

it('gives up on an ended pipe after --retry-for, and names the address', async () => {
  const context = createContext({ retryFor: '0' });
  const port = await freePort();
  const delivery = createDelivery(`http://${KEY}@127.0.0.1:${port}/7`, context.report);
  const sent = sendPipe(
    new PassThrough().end('hello\n'),
    { ...context, delivery },
    new AbortController().signal,
  );
  await expect(sent).rejects.toThrow(`Cannot reach http://127.0.0.1:${port}: nothing listens there`);
});
