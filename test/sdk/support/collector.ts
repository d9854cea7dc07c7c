import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { onTestFinished } from 'vitest';

export const KEY = '0123456789abcdef'.repeat(2);

/** Listens on a free loopback port until the test ends, and gives the address. */
export async function listen(server, port = 0) {
  await once(server.listen(port, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${server.address().port}`;
}

/** Stands where Tripline's ingest would. Set `answer` to give `[status, headers]`, or `'hang'`. */
export async function startCollector(port = 0) {
  const collector = {
    dsn: '',
    /** Every attempt, accepted or not. */
    attempts: [],
    /** The accepted records, each batch counted once. */
    records: [],
    dropped: {},
    levels: [],
    levelRequests: [],
    answer: (_batch) => undefined,
    wire: () => collector.attempts.map(({ text }) => text).join('\n'),
    messages: () => collector.records.map(({ message }) => message),
  };
  const seen = new Set();
  const server = createServer(async (request, response) => {
    response.setHeader('access-control-allow-origin', '*');
    if (request.url.endsWith('/api/v1/levels')) {
      collector.levelRequests.push(request.headers);
      return response.end(JSON.stringify({ levels: collector.levels }));
    }
    const body = await buffer(request).catch(() => undefined);
    if (!body) return;
    const text = String(request.headers['content-encoding'] === 'gzip' ? gunzipSync(body) : body);
    const batch = JSON.parse(text);
    collector.attempts.push({
      text,
      batch,
      url: request.url,
      headers: request.headers,
      at: performance.now(),
    });
    const answer = collector.answer(batch) ?? [202];
    if (answer === 'hang') return;
    if (answer[0] === 202 && !seen.has(batch.batchId)) {
      seen.add(batch.batchId);
      collector.records.push(...batch.records);
      for (const [reason, count] of Object.entries(batch.dropped ?? {})) {
        collector.dropped[reason] = (collector.dropped[reason] ?? 0) + count;
      }
    }
    response.writeHead(...answer).end('{}');
  });
  collector.dsn = `${(await listen(server, port)).replace('//', `//${KEY}@`)}/1`;
  return collector;
}
