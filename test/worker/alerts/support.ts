import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { startSmtp } from '../../support/smtp.ts';
import { startTripline } from '../../support/tripline.ts';

export const OPS = 'ops@example.com';

export function until(read, timeout = 20_000) {
  return expect.poll(read, { timeout, interval: 25 });
}

/** An error of the issue called `name`. */
export function failure(name, more = {}) {
  return { level: 'error', message: `${name} failed`, fingerprint: [name], ...more };
}

/** Helpers for a running Tripline. */
export function alertsOf(tripline) {
  const list = async (path) => (await tripline.get(path, { limit: 1000 })).items;
  return {
    alerts: (project) => list(`/projects/${project.id}/alerts`),
    messages: () => list('/messages'),
    /** Waits until every alert so far has been sent, refused or held for a digest. */
    async delivered() {
      await until(async () => {
        const deliveries = (await list('/alerts')).flatMap((alert) => alert.deliveries);
        const { pendingMessages } = await tripline.get('/alerts/settings');
        return pendingMessages + deliveries.filter(({ outcome }) => outcome === 'sending').length;
      }).toBe(0);
    },
  };
}

/** A Tripline with a project and a mail server, for one test. */
export async function startMailing(env = {}, smtpOptions = {}) {
  const smtp = await startSmtp(smtpOptions);
  const tripline = await startTripline({ SMTP_URL: smtp.url, TRIPLINE_ADMINS: OPS, ...env });
  let stopping = null;
  const stop = () => {
    stopping ??= tripline.stop();
    return stopping;
  };
  onTestFinished(async () => {
    await stop();
    await smtp.stop();
  });
  return { ...(await withProject(tripline, smtp)), stop };
}

async function withProject(tripline, smtp) {
  const project = await tripline.createProject();
  const helpers = alertsOf(tripline);
  return {
    ...tripline,
    ...helpers,
    smtp,
    project,
    alerts: () => helpers.alerts(project),
    /** Sends records, and waits for whatever mail they cause. */
    async report(records, batch) {
      await tripline.send(project, records, batch);
      await helpers.delivered();
    },
    addRule: (rule) =>
      tripline.call('POST', `/projects/${project.id}/alert-rules`, { name: 'A rule', ...rule }),
  };
}

/** One Tripline and mail server for a file. `open()` gives a test a project and an empty mailbox of its own. */
export function sharedMailing(env = {}) {
  const shared = {};
  beforeAll(async () => {
    shared.smtp = await startSmtp();
    const own = { SMTP_URL: shared.smtp.url, TRIPLINE_ADMINS: OPS, TRIPLINE_ALERT_BUDGET: '1000', ...env };
    shared.tripline = await startTripline(own);
  });
  afterAll(() => shared.tripline?.stop().then(shared.smtp.stop));
  return async () => {
    await alertsOf(shared.tripline).delivered();
    shared.smtp.mails.length = 0;
    return withProject(shared.tripline, shared.smtp);
  };
}
