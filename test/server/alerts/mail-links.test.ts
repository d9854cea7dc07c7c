import { expect, test } from 'vitest';
import { linkKey, signLink } from '../../../core/alerts/signed-links.ts';
import { DAY, HOUR } from '../../../core/time.ts';
import { freePort } from '../../support/ports.ts';
import { failure, OPS, sharedMailing } from '../../worker/alerts/support.ts';

const port = await freePort();
const open = sharedMailing({ PORT: String(port), TRIPLINE_URL: `http://127.0.0.1:${port}/errors` });
const post = (url, body) => fetch(url, { method: 'POST', body });

async function mailed() {
  const t = await open();
  await t.report([failure('<b>pay</b>')]);
  const [mail] = t.smtp.mails;
  const link = (action) => new RegExp(`http\\S+/errors/api/v1/mail-links/${action}-\\S+`).exec(mail.text)[0];
  return { ...t, mail, link, issue: async () => (await t.issues(t.project))[0] };
}

test('a GET only asks, and the POST resolves', async () => {
  const t = await mailed();
  const page = await fetch(t.link('resolve'));
  expect(page.headers.get('content-security-policy')).toContain("default-src 'none'");
  expect(await page.text()).toContain('&lt;b&gt;pay');
  for (const action of ['mute', 'unsubscribe']) await fetch(t.link(action));
  expect((await t.issue()).state).toBe('open');
  expect((await t.get('/alerts/settings')).unsubscribed).toEqual([]);

  expect(await (await post(t.link('resolve'))).text()).toContain('Resolved');
  expect((await t.issue()).state).toBe('resolved');
});

test('the mute link mutes for the time chosen', async () => {
  const t = await mailed();
  await post(t.link('mute'), new URLSearchParams({ choice: 'hour' }));
  const { state, mutedUntil } = await t.services.db
    .selectFrom('issues')
    .selectAll()
    .where('projectId', '=', t.project.id)
    .executeTakeFirst();
  expect(state).toBe('muted');
  expect((mutedUntil - Date.now()) / HOUR).toBeCloseTo(1, 1);
});

test('a changed or expired link does nothing, and neither does one read from the history', async () => {
  const t = await mailed();
  const [{ id }] = await t.messages();
  const old = signLink(
    await linkKey(t.services.db),
    { action: 'resolve', messageId: id },
    Date.now() - 8 * DAY,
  );
  const stored = await t.get(`/messages/${id}`);
  const framed = await t.api('GET', `/messages/${id}/html`);
  expect((await post(t.link('mute').replace('/mute-', '/resolve-'))).status).toBe(404);
  expect((await post(t.link('resolve').replace(/[^/]+$/, old))).status).toBe(410);
  expect((await post(/http\S+resolve-\S+/.exec(stored.text)[0])).status).toBe(404);
  expect((await t.issue()).state).toBe('open');
  expect(JSON.stringify(stored) + framed.body).not.toContain(t.link('resolve').slice(-32));
  expect(framed.headers.get('content-security-policy')).toContain('sandbox');
});

test('List-Unsubscribe works with one click, is shown in the history, and can be undone', async () => {
  const t = await mailed();
  const { unsubscribe, 'unsubscribe-post': oneClick } = t.mail.headers.get('list');
  expect(oneClick.name).toBe('List-Unsubscribe=One-Click');
  const form = new FormData();
  form.set('List-Unsubscribe', 'One-Click');
  expect((await post(unsubscribe.url, form)).status).toBe(200);
  await t.report([failure('ship')]);
  expect((await t.alerts())[0].deliveries).toMatchObject([{ recipient: OPS, outcome: 'unsubscribed' }]);

  await t.call('DELETE', `/alerts/unsubscribed/${OPS}`);
  await t.report([failure('pack')]);
  expect(t.smtp.mails.map(({ subject }) => subject.split(': ')[1])).toEqual([
    '<b>pay</b> failed',
    'pack failed',
  ]);
});
