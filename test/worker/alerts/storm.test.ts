import { expect, onTestFinished, test } from 'vitest';
import { startCli } from '../../support/processes.ts';
import { startSmtp } from '../../support/smtp.ts';
import { startTripline } from '../../support/tripline.ts';
import { failure, OPS, until } from './support.ts';

const DIGEST_INTERVAL_MS = 2000;
const RECIPIENTS = [OPS, 'dev@example.com'];

test('two worker processes keep 100,000 events over 1,000 issues within the ceiling, and tell of each issue', async () => {
  const smtp = await startSmtp();
  const env = {
    SMTP_URL: smtp.url,
    TRIPLINE_ADMINS: RECIPIENTS.join(),
    TRIPLINE_DIGEST_INTERVAL: `${DIGEST_INTERVAL_MS}ms`,
  };
  const tripline = await startTripline(env, { worker: false });
  onTestFinished(() => tripline.stop().then(smtp.stop));
  await Promise.all([startCli('worker', tripline.env), startCli('worker', tripline.env)]);
  const projects = [await tripline.createProject('shop'), await tripline.createProject('blog')];
  const mailsTo = (address) => smtp.mails.filter(({ recipients }) => recipients[0] === address);

  for (let batch = 0; batch < 50; batch++) {
    // Each project gets 500 issues, twenty more with each batch.
    const known = 20 * (1 + (batch >> 1));
    const records = Array.from({ length: 2000 }, (_, index) => failure(`bug${index % known}`));
    expect((await tripline.ingest(projects[batch % 2], { records })).status).toBe(202);
    if (batch !== 25) continue;
    await until(() => mailsTo(OPS).length, 60_000).toBeGreaterThanOrEqual(8);
    await tripline.ingest(projects[0], { records: [failure('outage', { level: 'critical' })] });
  }
  await tripline.settle();
  const alerts = async () =>
    (
      await Promise.all(projects.map(({ id }) => tripline.get(`/projects/${id}/alerts`, { limit: 1000 })))
    ).flatMap(({ items }) => items);
  await until(async () => {
    const outcomes = (await alerts()).flatMap(({ deliveries }) => deliveries.map(({ outcome }) => outcome));
    return [...new Set(outcomes)].sort();
  }).toEqual(['in_digest', 'sent']);

  expect((await tripline.count(projects[0])) + (await tripline.count(projects[1]))).toBe(100_001);
  expect(new Set((await alerts()).map(({ issueId }) => issueId)).size).toBe(1001);
  for (const address of RECIPIENTS) {
    const digests = mailsTo(address).filter(({ subject }) => subject.includes('Digest'));
    const own = mailsTo(address).filter((mail) => !digests.includes(mail));
    expect(own.map(({ subject }) => subject.split(/[ :]/)[1])).toEqual([
      ...Array(8).fill('ERROR'),
      'CRITICAL',
    ]);
    const counts = digests.map(({ subject }) => Number(/([\d,]+) alert/.exec(subject)[1].replace(',', '')));
    expect(counts.reduce((sum, count) => sum + count, own.length)).toBe(1001);
    for (const [index, { receivedAt }] of digests.slice(1).entries()) {
      expect(receivedAt - digests[index].receivedAt).toBeGreaterThanOrEqual(DIGEST_INTERVAL_MS);
    }
  }
}, 180_000);
