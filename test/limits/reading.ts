import { expect } from 'vitest';
import { TOKEN } from '../support/client.ts';
import { type Answer, letters, MIB, many, type Proofs, QUICK_MS, type Trial, words } from './trial.ts';

const tail = (t: Trial, signal: AbortSignal, query = '') =>
  fetch(`${t.url}/api/v1/projects/${t.project.id}/events/tail${query}`, {
    headers: { authorization: `Bearer ${TOKEN}` },
    signal,
  });

/** Its statement names `bloom`, which tells it from upkeep's among those that wait. */
const search = (t: Trial) => t.ask('GET ~/events?q=word&kind=log');

export const reading: Proofs = {
  async 'Any other request body'(t, bytes, beforeSignIn) {
    t.taken(await t.ask('POST /projects', '{"name":"shop"}'.padEnd(bytes)));
    t.refused(await t.announce('/api/v1/projects', bytes + 1), `${bytes / MIB} MiB`);
    const reset = (size: number) =>
      t.ask('POST /password/reset', '{"email":"a@example.com"}'.padEnd(size), {});
    t.taken(await reset(beforeSignIn));
    t.refused(await reset(beforeSignIn + 1), `${beforeSignIn / 1024} KiB`);
    expect((await t.ask('PATCH ~', '['.repeat(bytes / 2) + ']'.repeat(bytes / 2))).status).toBe(400);
  },

  async "A request's address and headers"(t, bytes) {
    t.taken(await t.request(`/healthz?${letters(bytes - 1000)}`, {}));
    t.refused(await t.request(`/healthz?${letters(bytes)}`, {}), `${bytes / 1024} KiB`);
    t.refused(await t.request('/healthz', { headers: { cookie: letters(bytes) } }), `${bytes / 1024} KiB`);
  },

  'A page': (t, most) => t.bound(most, 'limit', (limit) => t.ask(`GET ~/events?limit=${limit}`)),

  async 'A page of events'(t, bytes) {
    await t.send(
      t.project,
      many(bytes / MIB + 1, () => ({ message: words(MIB - 1000) })),
    );
    const first = JSON.parse((await t.ask('GET ~/events')).text);
    const second = JSON.parse((await t.ask(`GET ~/events?cursor=${first.nextCursor}`)).text);
    expect([first.items.length, second.items.length, second.nextCursor]).toEqual([bytes / MIB, 1, null]);
  },

  async 'A search'(t, characters, terms, levels) {
    const find = (q: string) => t.ask(`GET ~/events?q=${q}`);
    await t.bound(characters, 'q:', (size) => find(letters(size)));
    await t.bound(terms, 'terms', (count) => find('a+'.repeat(count)));
    await t.bound(levels, 'levels', (count) => find(`${'('.repeat(count)}a${')'.repeat(count)}`));
  },

  'A search of issue titles': (t, most) =>
    t.bound(most, 'title', (size) => t.ask(`GET ~/issues?title=${letters(size)}`)),

  async 'A reference to look up, or a search of the audit log'(t, most) {
    await t.stored({ message: 'x', requestId: letters(most) });
    await t.bound(most, 'reference', (size) => t.ask(`GET /lookup?reference=${letters(size)}`));
    await t.bound(most, 'q:', (size) => t.ask(`GET /audit?q=${letters(size)}`));
  },

  "A query's time": (t) =>
    t.whileLocked('log_blocks', async () => {
      t.refused(await search(t), `more than ${t.services.config.queryTimeoutMs / 1000} s`);
    }),

  async 'Event queries at once, on one server'(t, most) {
    let answers: Promise<Answer>[] = [];
    await t.whileLocked('log_blocks', async (waiting) => {
      answers = many(3 * most, () => search(t));
      await expect.poll(() => waiting('bloom')).toBeGreaterThanOrEqual(most);
      t.taken(await t.post({ records: [] }));
      expect(await waiting('bloom')).toBe(most);
    });
    for (const answer of answers) t.taken(await answer);
  },

  async 'Live tails and exports, on one server'(t, most) {
    const leave = new AbortController();
    try {
      const open = await Promise.all(many(most, () => tail(t, leave.signal)));
      expect(open.filter(({ ok }) => !ok)).toEqual([]);
      for (const kind of ['tail', 'export']) t.refused(await t.ask(`GET ~/events/${kind}`), most, 'tails');
    } finally {
      leave.abort();
    }
    await expect.poll(async () => (await t.ask('GET ~/events/export')).status).toBe(200);
  },

  async 'Events that a live tail sends at once'(t, most) {
    await t.send(
      t.project,
      many(most + 1, () => ({ message: 'x' })),
    );
    let sent = '';
    for await (const chunk of (await tail(t, AbortSignal.timeout(QUICK_MS), '?after=0')).body ?? []) {
      sent += Buffer.from(chunk);
      if (sent.includes('"message"')) break;
    }
    expect(sent).toContain('event: skipped\ndata: {"count":1}');
  },

  "A histogram's `buckets`": (t, most) =>
    t.bound(most, 'buckets', (count) => t.ask(`GET ~/events/histogram?buckets=${count}`)),

  'Days of drops': (t, most) => t.bound(most, 'days', (days) => t.ask(`GET /drops?days=${days}`)),

  async 'Values of one facet'(t, most) {
    const common = many(most, (index) => ({ message: 'x', host: `web-${index}` }));
    await t.send(t.project, [{ message: 'x', host: 'rare' }, ...common, ...common]);
    const { host } = JSON.parse((await t.ask('GET ~/events/facets')).text);
    expect(host.map(({ count }) => count)).toEqual(many(most, () => 2));
  },

  async "A request's timeline"(t, eachSide) {
    for (const more of [false, true]) {
      const line = { message: 'x', requestId: `timeline-${more}` };
      const side = many(eachSide + Number(more), () => line);
      await t.send(t.project, [...side, { ...line, id: line.requestId }, ...side.slice(1)]);
      const timeline = JSON.parse((await t.ask(`GET ~/events/${line.requestId}/timeline`)).text);
      expect([timeline.more, timeline.items.length]).toEqual([more, 2 * eachSide]);
    }
  },
};
