import { expect } from 'vitest';
import { LIMITS } from '../../worker/patterns/miner.ts';
import { person } from '../server/access/people.ts';
import { letters, many, type Proofs, type Trial, testedBy, words } from './trial.ts';

const change = (t: Trial, settings: object) => t.ask('PATCH ~', { settings });

export const projects: Proofs = {
  async 'The name of a project, view, rule, channel or token'(t, most) {
    const { headers } = await person(t, [], { isAdmin: true });
    const routes = {
      'POST /projects': {},
      'POST ~/views': { query: '' },
      'POST ~/alert-rules': { kind: 'ignore' },
      'POST /channels': { kind: 'webhook', url: t.url },
      'POST /tokens': {},
    };
    for (const [route, rest] of Object.entries(routes))
      await t.bound(most, 'name', (size) => t.ask(route, { ...rest, name: letters(size) }, headers));
  },

  async "An issue's title"(t, most) {
    await t.stored({ level: 'error', message: letters(most + 1) });
    expect((await t.issues(t.project))[0].title).toHaveLength(most);
  },

  async 'Issues in one bulk change or merge'(t, most) {
    const [{ issueId }] = await t.stored({ level: 'error', message: 'x' });
    const ids = (count: number) => many(count, () => issueId);
    await t.bound(most, 'ids', (count) => t.ask('PATCH /issues', { ids: ids(count), state: 'muted' }));
    t.refused(await t.ask('POST /issues/merge', { ids: ids(most + 1) }), 'ids', most);
  },

  async 'A comment'(t, most) {
    const [{ issueId }] = await t.stored({ level: 'error', message: 'x' });
    await t.bound(most, 'text', (size) => t.ask(`POST /issues/${issueId}/comments`, { text: letters(size) }));
  },

  "A saved view's query": (t, most) =>
    t.bound(most, 'query', (size) => t.ask('POST ~/views', { name: 'x', query: letters(size) })),

  async "A project's scrub keys, and its allowed keys"(t, most, length) {
    for (const setting of ['scrubKeys', 'allowKeys']) {
      await t.bound(most, setting, (count) => change(t, { [setting]: many(count, String) }));
      await t.bound(length, setting, (size) => change(t, { [setting]: [letters(size)] }));
    }
  },

  'A sample to try scrubbing on': (t, most) =>
    t.bound(most, 'sample', (size) => t.ask('POST ~/scrub', { sample: words(size) })),

  async "A project's grouping rules"(t, most, parts, length) {
    const rules = (count: number, type: string, fingerprint: string[]) =>
      change(t, { groupingRules: many(count, () => ({ when: { type }, fingerprint })) });
    await t.bound(most, 'groupingRules', (count) => rules(count, 'x', ['x']));
    await t.bound(parts, 'fingerprint', (count) => rules(1, 'x', many(count, String)));
    await t.bound(length, 'fingerprint', (size) => rules(1, 'x', [letters(size)]));
    await t.bound(length, 'when.type', (size) => rules(1, letters(size), ['x']));
  },

  async 'A log-level override'(t, most, length) {
    const set = (logger: string, duration: string) =>
      t.ask('PUT ~/levels', { logger, level: 'debug', duration });
    await t.bound(most, 'duration', (days) => set('shop', `${days}d`));
    await t.bound(length, 'logger', (size) => set(letters(size), '1m'));
  },

  "An old key's life after a rotation": (t, most) =>
    t.bound(most, 'keepOldFor', (days) => t.ask('POST ~/keys', { keepOldFor: `${days}d` })),

  /** It takes days to reach these, so the miner's tests pass the clock in. */
  "A project's log patterns"(_, capacity, daily) {
    expect(LIMITS).toMatchObject({ capacity, daily });
    testedBy('stops making patterns, and still gives every line an id')();
    testedBy('retires junk before a statement that is seldom used')();
  },

  async "A pattern's template"(t, most) {
    await t.stored({ message: 'x', template: letters(most + 1) });
    expect((await t.get(`/projects/${t.project.id}/patterns`)).items[0].template).toHaveLength(most);
  },
};
