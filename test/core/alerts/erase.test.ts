import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { maskInAlerts } from '../../../core/alerts/erase.ts';
import { expireAlertData } from '../../../core/alerts/retention.ts';
import { DAY } from '../../../core/time.ts';
import { failure, sharedMailing } from '../../worker/alerts/support.ts';

const open = sharedMailing({ TRIPLINE_MAIL_DETAIL: 'full' });
const miss = (url) => ({
  message: 'Not found',
  status: 404,
  request: { url, headers: { referer: `https://a.example${url}x` } },
});

async function stored({ services, project }) {
  const { rows } = await sql`
    select to_json(alerts) as row from alerts where project_id = ${project.id}
    union all select to_json(broken_links) from broken_links where project_id = ${project.id}
    union all select json_build_array(subject, content) from outbox
      where ${project.id} = any(project_ids) and (subject is not null or content is not null)`.execute(
    services.db,
  );
  return rows.map(({ row }) => JSON.stringify(row)).join();
}

test('a leaked value goes from titles, mails, reports and broken links, also escaped or cut short', async () => {
  const t = await open();
  const value = 'zebra9<"&>giraffe-0123456789';
  await t.report([
    failure('whole', { message: `Bad ${value}`, request: { body: { note: value } } }),
    failure('cut', { message: `${'x'.repeat(95)} ${value}` }),
    miss(`/a/${value}`),
  ]);
  expect(await stored(t)).toContain('zebra9');
  await maskInAlerts(t.services.db, t.project.id, value);
  expect(await stored(t)).not.toMatch(/zebra9|giraffe/);
  expect(await stored(t)).toContain('ERROR: Bad **********');
});

test("alert data lasts as long as the project's errors", async () => {
  const t = await open();
  const { db, config } = t.services;
  await t.call('PATCH', `/projects/${t.project.id}`, { settings: { keepErrors: '7d' } });
  await t.report([failure('pay'), miss('/gone')]);
  await expireAlertData(db, config, Date.now() + 6 * DAY);
  expect(await stored(t)).toMatch(/pay failed.*\/gone.*pay failed/);
  await expireAlertData(db, config, Date.now() + 8 * DAY);
  expect(await stored(t)).toBe('');
  await expireAlertData(db, config, Date.now() + 91 * DAY);
  expect(await t.messages()).toEqual([]);
});

test('the mails about a deleted issue lose their text', async () => {
  const t = await open();
  await t.report([failure('pay')]);
  const [issue] = await t.issues(t.project);
  await t.call('DELETE', `/issues/${issue.id}`);
  await expireAlertData(t.services.db, t.services.config, Date.now());
  expect(await t.alerts()).toEqual([]);
  expect(await t.get(`/messages/${(await t.messages())[0].id}`)).toMatchObject({
    state: 'sent',
    subject: null,
    text: null,
  });
});
