import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { request as httpRequest } from 'node:http';
import { join } from 'node:path';
import { text as textOf } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import pg from 'pg';
import { expect } from 'vitest';
import { read } from '../docs/pages.ts';
import { TOKEN } from '../support/client.ts';
import { query } from '../support/database.ts';
import { ROOT } from '../support/processes.ts';
import type { CappedServer } from './server.ts';
import type { Row } from './table.ts';

/** The cap on each answer. The slowest takes about a second on a quiet machine. */
export const QUICK_MS = 10_000;

export const MIB = 2 ** 20;
export const many = <T>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => make(index));
export const letters = (count: number) => 'x'.repeat(count);
/** Text that is quick to scrub and to index. */
export const words = (count: number) => 'word '.repeat(count / 5 + 1).slice(0, count);
export const jsonList = (item: string, count: number) => `[${`${item},`.repeat(count - 1)}${item}]`;
export const nest = (levels: number, wrap: (inner: unknown) => unknown, core: unknown) =>
  many(levels, String).reduce(wrap, core);

export interface Answer {
  status: number;
  headers: Headers;
  text: string;
}

/** One row's test: the server, a project of its own, and checks that take their statuses from the row. */
export async function startTrial(server: CappedServer, { past }: Row) {
  const project = await server.createProject();

  async function request(path: string, init: RequestInit): Promise<Answer> {
    const response = await fetch(server.url + path, { signal: AbortSignal.timeout(QUICK_MS), ...init });
    return { status: response.status, headers: response.headers, text: await response.text() };
  }

  /** The answer has a status that the row states, and names each cause. */
  function refused({ status, headers, text }: Answer, ...causes: (string | number)[]) {
    expect(past.match(/\d{3}/g), text.slice(0, 300)).toContain(String(status));
    for (const cause of causes) expect(text.replace(/(?<=\d),(?=\d)/g, '')).toContain(String(cause));
    if (past.includes('Retry-After')) expect(Number(headers.get('retry-after'))).toBeGreaterThan(0);
  }

  function taken({ status, text }: Answer) {
    expect(status, text.slice(0, 300)).toBeLessThan(300);
  }

  const asText = (body: unknown) =>
    typeof body === 'string' || Buffer.isBuffer(body) ? (body as string) : JSON.stringify(body);

  return {
    ...server,
    project,
    request,
    refused,
    taken,
    /** Posts to an ingest route, with the project's key. */
    post: (body: unknown, path = '/api/v1/ingest', headers = {}) =>
      request(path, {
        method: 'POST',
        headers: { authorization: `Bearer ${project.key}`, 'content-encoding': 'gzip', ...headers },
        body: gzipSync(asText(body), { level: 1 }),
      }),
    /** States a body's length and sends none of it: a body that is refused unread would race its answer. */
    async announce(path: string, bytes: number, bearer = TOKEN): Promise<Answer> {
      const headers = {
        authorization: `Bearer ${bearer}`,
        'content-type': 'application/json',
        'content-length': bytes,
      };
      const sent = httpRequest(server.url + path, {
        method: 'POST',
        headers,
        signal: AbortSignal.timeout(QUICK_MS),
      });
      sent.flushHeaders();
      const [response] = await once(sent, 'response');
      const text = await textOf(response);
      sent.on('error', () => {}).destroy();
      return { status: response.statusCode, headers: new Headers(response.headers), text };
    },
    /** Calls a route such as `GET ~/events`, where `~` is the project. */
    ask(route: string, body?: unknown, headers: object = { authorization: `Bearer ${TOKEN}` }) {
      const [method, path = ''] = route.split(' ');
      return request(`/api/v1${path.replace('~', `/projects/${project.id}`)}`, {
        method,
        headers: { 'content-type': 'application/json', ...headers },
        body: asText(body),
      });
    },
    /** A size of `most` is taken, and one more is refused with `cause` and the figure. */
    async bound(most: number, cause: string, attempt: (size: number) => Promise<Answer>) {
      refused(await attempt(most + 1), cause, most);
      taken(await attempt(most));
    },
    /** The events that these records become, in the same order. */
    async stored(...records: object[]) {
      await server.send(project, records);
      return (await server.events(project, { limit: records.length })).reverse();
    },
    /** Runs `work` while a table is locked. It is given a count of the statements that wait. */
    async whileLocked(table: string, work: (waiting: (like: string) => Promise<number>) => Promise<void>) {
      const { DATABASE_URL } = server.env;
      const client = new pg.Client(DATABASE_URL);
      await client.connect();
      const blocked = `select from pg_stat_activity
        where datname = current_database() and wait_event_type = 'Lock' and query ~ $1`;
      try {
        await client.query(`begin; lock table ${table}`);
        await work(async (like) => (await query(DATABASE_URL, blocked, [like])).length);
      } finally {
        await client.end();
      }
    },
  };
}

export type Trial = Awaited<ReturnType<typeof startTrial>>;
export type Proof = (trial: Trial, ...figures: number[]) => unknown;
/** By the first cell of their rows. */
export type Proofs = Record<string, Proof>;

/** For a limit that costs too much to reach here, or needs a server of its own: the test with this title covers it. */
export function testedBy(title: string) {
  return () => {
    const files = readdirSync(join(ROOT, 'test'), { recursive: true, encoding: 'utf8' });
    const tests = files.filter((file) => file.endsWith('.test.ts'));
    expect(
      tests.some((file) => read(`test/${file}`).includes(title)),
      `No test is called "${title}"`,
    ).toBe(true);
  };
}
