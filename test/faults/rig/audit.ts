import { isDeepStrictEqual } from 'node:util';
import { SECRET } from './load.ts';
import { MAIL } from './stack.ts';

async function listAll(client, path, filters = {}) {
  const items = [];
  for (let page = { nextCursor: undefined }; page.nextCursor !== null; items.push(...page.items)) {
    page = await client.get(path, {
      ...filters,
      limit: 1000,
      ...(page.nextCursor && { cursor: page.nextCursor }),
    });
  }
  return items;
}

function tally(items, keyOf) {
  const counts = new Map();
  for (const item of items) counts.set(keyOf(item), (counts.get(keyOf(item)) ?? 0) + 1);
  return counts;
}

const total = (items) => items.reduce((sum, { count }) => sum + count, 0);

/** Compares what the API shows of one logger, and of those below it, with what was acknowledged. */
export async function auditRecords({ clients: [client] }, projects, load, logger) {
  const found = { lost: 0, doubled: 0, problems: [] };
  const compare = (what, shown, sent) =>
    isDeepStrictEqual(shown, sent) || found.problems.push(`${what}: ${shown} shown, ${sent} sent`);

  for (const project of projects) {
    const path = `/projects/${project.id}`;
    const everSent = load.sent.filter((record) => record.project === project);
    const sent = everSent.filter((record) => `${record.logger}.`.startsWith(`${logger}.`));
    const events = await listAll(client, `${path}/events`, { logger });
    const copies = tally(events, ({ attributes }) => attributes.n);
    found.lost += sent.filter(({ n }) => !copies.has(n)).length;
    found.doubled += events.length - copies.size;
    compare('Count of events', await client.count(project, { logger }), sent.length);
    const patterns = await listAll(client, `${path}/patterns`, { logger, level: 'debug' });
    compare('Counts of patterns', total(patterns), events.filter(({ patternId }) => patternId).length);
    if (JSON.stringify(events).includes(SECRET)) found.problems.push('An event holds a secret');

    const issues = await listAll(client, `${path}/issues`);
    const errors = tally(
      everSent.filter(({ issue }) => issue),
      ({ issue }) => issue,
    );
    compare(
      'Counts of issues',
      issues.map(({ title, count }) => `${title.split(' ')[1]}=${count}`).sort(),
      [...errors].map(([issue, count]) => `${issue}=${count}`).sort(),
    );
  }
  const drops = (await client.get('/drops')).items;
  compare('Invalid records', total(drops.filter(({ reason }) => reason === 'invalid_record')), load.invalid);
  return found;
}

const uuidOf = ({ messageId }) => messageId.slice(1, messageId.indexOf('@'));

/** The ceiling, judged by what the mail server took. A mail that came again with its Message-ID counts once. */
export async function auditMail({ smtp, sql }) {
  const arrived = [...smtp.mails];
  const kinds = new Map((await sql('select uuid, kind from outbox')).map(({ uuid, kind }) => [uuid, kind]));
  const mails = arrived.filter(
    (mail, index) => arrived.findIndex((one) => uuidOf(one) === uuidOf(mail)) === index,
  );
  const problems = [];
  if (mails.some((mail) => !kinds.has(uuidOf(mail)))) problems.push('A mail is not in the outbox');
  if (mails.some(({ text, html }) => `${text}${html}`.includes(SECRET)))
    problems.push('A mail holds a secret');

  for (const recipient of MAIL.recipients) {
    const own = mails.filter(({ recipients }) => recipients.includes(recipient));
    const digests = own
      .filter((mail) => kinds.get(uuidOf(mail)) === 'digest')
      .map(({ receivedAt }) => receivedAt);
    const immediate = own.length - digests.length;
    if (immediate > MAIL.budget - MAIL.forCritical)
      problems.push(`${recipient} got ${immediate} immediate mails`);
    const gap = Math.min(...digests.slice(1).map((at, index) => at - digests[index]));
    if (gap < MAIL.digestMs) problems.push(`${recipient} got two digests within ${gap} ms`);
  }
  return { mails: mails.length, repeatedMails: arrived.length - mails.length, problems };
}

/** Whether each recipient has been told of every issue exactly once, in a mail of its own or in a digest. */
export async function isEveryoneTold({ smtp, sql }) {
  const untold = await sql(
    `select from issues i, unnest($1::text[]) r (address)
     where 1 <> (
       select count(*) from alerts a
       join alert_deliveries d on d.alert_id = a.id and d.recipient = r.address
       join outbox o on o.id = d.message_id
       where a.issue_id = i.id and a.kind = 'new' and o.state = 'sent' and o.uuid = any($2::uuid[]))`,
    [MAIL.recipients, smtp.mails.map(uuidOf)],
  );
  return untold.length === 0;
}
