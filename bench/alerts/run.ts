// The time from an issue's first event to its mail, on an idle Tripline as `npm start` runs it.
// The baseline is the same mail sent straight to the same mail server. Build first: `npm run build`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { createTransport } from 'nodemailer';
import { freePort } from '../../test/support/ports.ts';
import { startSmtp } from '../../test/support/smtp.ts';

const ROUNDS = Number(process.argv[2] ?? 30);
const TOKEN = 'bench-token-0123456789-0123456789-0123456789';
const CLI = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
const ADMIN = 'ops@example.com';

const smtp = await startSmtp();
const dataDir = await mkdtemp(join(tmpdir(), 'tripline-bench-'));
const port = await freePort();
const env = {
  PATH: process.env.PATH,
  REDIS_URL: process.env.REDIS_URL,
  PORT: String(port),
  SMTP_URL: smtp.url,
  TRIPLINE_DATA_DIR: dataDir,
  TRIPLINE_API_TOKEN: TOKEN,
  TRIPLINE_ADMINS: ADMIN,
  TRIPLINE_ALERT_BUDGET: '100000',
};
const tripline = spawn(process.execPath, [CLI, 'start'], {
  cwd: dataDir,
  env,
  stdio: ['ignore', 'ignore', 'inherit'],
});
const closed = once(tripline, 'close');

async function waitUntil(what: string, holds: () => boolean | Promise<boolean>): Promise<void> {
  for (const limit = Date.now() + 60_000; !(await holds()); await sleep(50)) {
    if (Date.now() > limit || tripline.exitCode !== null) throw new Error(`Gave up waiting for ${what}.`);
  }
}

async function post(path: string, token: string, body: object): Promise<{ key: string }> {
  const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
  const response = await fetch(`http://127.0.0.1:${port}/api/v1${path}`, {
    method: 'POST',
    headers,
    body: JSON.stringify(body),
  });
  if (!response.ok) throw new Error(`${path}: ${response.status} ${await response.text()}`);
  return response.json();
}

/** Milliseconds from the start of `cause` until the mail server holds one more mail. */
async function timeToMail(cause: () => Promise<unknown>): Promise<number> {
  const before = smtp.mails.length;
  const start = Date.now();
  await cause();
  await waitUntil('a mail', () => smtp.mails.length > before);
  return Number(smtp.mails[before]?.receivedAt) - start;
}

function summary(times: number[]): { median: number; worst: number } {
  const sorted = times.toSorted((a, b) => a - b);
  return { median: sorted[sorted.length >> 1] as number, worst: sorted.at(-1) as number };
}

const direct = createTransport({ url: smtp.url, pool: true });
try {
  await waitUntil('Tripline', () =>
    fetch(`http://127.0.0.1:${port}/readyz`).then(
      ({ ok }) => ok,
      () => false,
    ),
  );
  const { key } = await post('/projects', TOKEN, { name: 'shop' });
  const throughTripline: number[] = [];
  const straight: number[] = [];
  for (let round = 0; round <= ROUNDS; round++) {
    // Uneven pauses, so that the rounds do not fall in step with any timer of Tripline's.
    await sleep(round === 0 ? 3000 : 300 + ((round * 137) % 400));
    const { stack } = new TypeError('total is not a function');
    const requestId = `request-${round}`;
    const records = [
      { message: 'Charging the card', requestId },
      {
        exception: { type: 'TypeError', message: 'total is not a function', stack },
        requestId,
        fingerprint: [requestId],
      },
    ];
    throughTripline.push(await timeToMail(() => post('/ingest', key, { records })));
    const raw = smtp.mails.at(-1)?.raw;
    straight.push(await timeToMail(() => direct.sendMail({ envelope: { from: ADMIN, to: ADMIN }, raw })));
  }

  const [own, baseline] = [summary(throughTripline.slice(1)), summary(straight.slice(1))];
  console.log(
    `First event to mail, in ms, over ${ROUNDS} new issues (queue: ${env.REDIS_URL ? 'Redis' : 'PostgreSQL'})`,
  );
  console.table({
    'through Tripline': { 'first after start': throughTripline[0], ...own },
    'straight to SMTP': { 'first after start': straight[0], ...baseline },
  });
  console.log(`Ratio of the medians: ${(own.median / Math.max(baseline.median, 1)).toFixed(1)}`);
} finally {
  direct.close();
  tripline.kill('SIGTERM');
  await closed;
  await smtp.stop();
  await rm(dataDir, { recursive: true, force: true });
}
