// The SDK's cost beside @sentry/node and pino: npx tsx bench/sdk/run.ts [ROUNDS], after node sdk/build.js.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { gunzipSync, gzipSync } from 'node:zlib';

type Figures = Record<string, number>;

const ROUNDS = Number(process.argv[2] ?? 5);

function countRecords(url: string, body: string): number {
  if (url.endsWith('/ingest')) return JSON.parse(body).records.length;
  // A Sentry envelope: its header, then a header and a payload for each item.
  const items = body.split('\n').filter((line, index) => line && index % 2 === 1);
  return items
    .map((line) => JSON.parse(line))
    .reduce((sum, item) => sum + (item.type === 'event' ? 1 : item.type === 'log' ? item.item_count : 0), 0);
}

let delivered = 0;
const collector = createServer(async (request, response) => {
  const body = await buffer(request).catch(() => Buffer.alloc(0));
  const text = String(
    request.headers['content-encoding'] === 'gzip' && body.length ? gunzipSync(body) : body,
  );
  if (text) delivered += countRecords(request.url ?? '', text);
  response.end('{}');
});
await once(collector.listen(0, '127.0.0.1'), 'listening');
const dsn = `http://${'a'.repeat(32)}@127.0.0.1:${(collector.address() as AddressInfo).port}/1`;

/** The median of each figure over fresh processes. A run that lost a record is no measurement. */
async function measure(library: string, job: string, count = 0): Promise<Figures> {
  const runs: Figures[] = [];
  while (runs.length < ROUNDS) {
    delivered = 0;
    const args = [join(import.meta.dirname, 'subject.js'), library, job, dsn, String(count)];
    const figures = JSON.parse((await promisify(execFile)(process.execPath, args)).stdout);
    if (delivered !== (figures.calls ?? 0))
      throw new Error(`${library} delivered ${delivered} of ${figures.calls}`);
    runs.push(figures);
  }
  const median = (key: string): number =>
    runs.map((run) => run[key] as number).sort((a, b) => a - b)[ROUNDS >> 1] as number;
  return Object.fromEntries(Object.keys(runs[0] as Figures).map((key) => [key, median(key)]));
}

async function compare(
  job: string,
  peer: string,
  count: number,
  target: number,
  rows: Record<string, string>,
): Promise<void> {
  const [ours, theirs] = [await measure('tripline', job, count), await measure(peer, job, count)];
  for (const [unit, label] of Object.entries(rows)) {
    const [mine, baseline] = [ours[unit] as number, theirs[unit] as number];
    const ratio = mine / baseline;
    console.log(
      `${label}: ${mine.toFixed(1)}, ${peer} ${baseline.toFixed(1)}, ratio ${ratio.toFixed(3)}, target ${target.toFixed(3)}: ${ratio <= target ? 'met' : 'missed'}`,
    );
  }
}

await compare('load', 'sentry', 0, 1 / 10, { ms: 'Load and init, CPU ms', mb: 'Load and init, resident MB' });
await compare('exception', 'sentry', 1000, 1 / 5, { us: 'One exception, CPU µs' });
await compare('log', 'sentry', 50_000, 1 / 3, { us: 'One shipped log record, CPU µs' });
await compare('quiet', 'pino', 100_000_000, 2, { ns: 'A call below the level, CPU ns' });
const { us } = await measure('tripline-locals', 'exception', 100);
console.log(`One exception with local variables, CPU µs: ${us?.toFixed(1)}, no target`);
const size = gzipSync(readFileSync(join(import.meta.dirname, '../../sdk/dist/browser.min.js')), {
  level: 9,
}).length;
console.log(
  `Browser entry, minified and gzipped, bytes: ${size}, target 8000: ${size <= 8000 ? 'met' : 'missed'}`,
);
collector.close();
