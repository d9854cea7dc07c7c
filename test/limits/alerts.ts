import { once } from 'node:events';
import { rm, writeFile } from 'node:fs/promises';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { expireAlertData } from '../../core/alerts/retention.ts';
import { LINK_PATH } from '../../core/alerts/signed-links.ts';
import { query } from '../support/database.ts';
import { letters, many, type Proofs, type Trial, testedBy } from './trial.ts';

export const SILENT_CHANNEL = "A channel's answer";

const addRule = (t: Trial, rule: object) =>
  t.ask('POST ~/alert-rules', { kind: 'issue', name: 'x', ...rule });
const addChannel = (t: Trial, url: string) =>
  t.call('POST', '/channels', { name: 'x', kind: 'webhook', url });

export const alerts: Proofs = {
  'Alert mails to one recipient': testedBy('the ceiling holds and nothing is left untold'),

  async "A project's alert rules"(t, most, recipients, channels) {
    const { id } = await addChannel(t, t.url);
    await t.bound(recipients, 'recipients', (count) =>
      addRule(t, { recipients: many(count, (index) => `user${index}@example.com`) }),
    );
    await t.bound(channels, 'channelIds', (count) => addRule(t, { channelIds: many(count, () => id) }));
    const together = await Promise.all(many(most + 5, () => addRule(t, {})));
    expect(together.filter(({ status }) => status === 201)).toHaveLength(most - 2);
    t.refused(await addRule(t, {}), `${most} alert rules`);
  },

  async "A rule's filter"(t, q, logger, others) {
    const lengths = { q, logger, environment: others, release: others, host: others };
    for (const [field, most] of Object.entries(lengths))
      await t.bound(most, `filter.${field}`, (size) => addRule(t, { filter: { [field]: letters(size) } }));
  },

  "A rule's period": (t, most) =>
    t.bound(most, 'period', (days) => addRule(t, { kind: 'silence', period: `${days}d` })),

  async "A project's broken links"(t, most) {
    const miss = (url: string) => ({
      message: 'x',
      status: 404,
      request: { url, headers: { referer: '/' } },
    });
    await t.send(t.project, [miss('/oldest')]);
    await t.send(
      t.project,
      many(most, (index) => miss(`/page/${index}`)),
    );
    // The worker does this once a minute.
    await expireAlertData(t.services.db, t.services.config, Date.now());
    const kept = await query(t.env.DATABASE_URL, 'select address from broken_links');
    expect([kept.length, kept.some(({ address }) => address === '/oldest')]).toEqual([most, false]);
  },

  async "A project's ignored link patterns"(t, most, length) {
    const ignore = (patterns: string[]) => t.ask('PUT ~/broken-links/ignored', { patterns });
    await t.bound(most, 'patterns', (count) => ignore(many(count, String)));
    await t.bound(length, 'patterns', (size) => ignore([letters(size)]));
  },

  async 'Test mails to one recipient'(t, most) {
    const mail = () => t.ask('POST /alerts/test', { to: 'often@example.com' });
    for (const answer of await Promise.all(many(most, mail))) t.taken(answer);
    t.refused(await mail(), 'Too many attempts');
  },

  async "The form behind a mail's link"(t, bytes) {
    t.refused(await t.announce(`/api/v1${LINK_PATH}/token`, bytes + 1), `${bytes / 1024} KiB`);
  },

  "A channel's address": (t, most) =>
    t.bound(most, 'url', (size) =>
      t.ask('POST /channels', { name: 'x', kind: 'webhook', url: `${t.url}/`.padEnd(size, 'x') }),
    ),

  /** A test message is not tried again, but it has the same deadline and shows its reason. */
  async [SILENT_CHANNEL](t, seconds) {
    const silent = createServer((socket) => socket.resume().on('error', () => {}));
    await once(silent.listen(0, '127.0.0.1'), 'listening');
    try {
      const { id } = await addChannel(t, `http://127.0.0.1:${(silent.address() as AddressInfo).port}`);
      const began = Date.now();
      expect((await t.call('POST', `/channels/${id}/test`)).answer).toContain(`within ${seconds} s`);
      expect((Date.now() - began) / 1000).toSatisfy((took: number) => took >= seconds && took < 2 * seconds);
    } finally {
      silent.close();
    }
  },

  async 'A mail template of your own'(t, seconds, items) {
    const file = join(t.env.TRIPLINE_MAIL_TEMPLATES, 'test.text.liquid');
    onTestFinished(() => rm(file));
    async function problemWith(template: string) {
      await writeFile(file, template);
      const { state, templateProblem } = JSON.parse(
        (await t.ask('POST /alerts/test', { to: 'a@example.com' })).text,
      );
      expect(state).toBe('sent');
      return templateProblem;
    }
    expect(await problemWith(`{{ (0..${items}) | size }}`)).toContain('memory alloc limit');
    const began = Date.now();
    const endless = `{% assign all = (1..1000) %}${'{% for one in all %}'.repeat(3)}${'{% endfor %}'.repeat(3)}`;
    expect(await problemWith(endless)).toContain('render limit');
    expect(Date.now() - began).toBeGreaterThanOrEqual(seconds * 1000);
  },
};
