import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { build } from 'esbuild';
import { afterAll, expect, it } from 'vitest';
import { launchBrowser } from '../../support/browser.ts';
import { startSmtp } from '../../support/smtp.ts';
import { need } from '../../support/tools.ts';
import { sharedTripline } from '../../support/tripline.ts';
import { dropsOf, storedEvents } from './support.ts';

const smtp = await startSmtp();
afterAll(smtp.stop);
const tripline = sharedTripline({ SMTP_URL: smtp.url, TRIPLINE_MAIL_FROM: 'tripline@example.com' });
const MASK = '**********';
const PYTHON = '/usr/bin/python3';

/** The environment is bare, so that no proxy setting can lead a client anywhere else. */
function startClient(context, program, file, env) {
  const child = spawn(program, [join(import.meta.dirname, 'clients', file)], { env });
  context.onTestFinished(() => void child.kill());
  let stderr = '';
  child.stderr.on('data', (chunk) => {
    stderr += chunk;
  });
  return { child, ended: once(child, 'close').then(([code]) => ({ code, stderr })) };
}

it('takes a crash, a message and a log from @sentry/node', async (context) => {
  const project = await tripline.createProject();
  const { ended } = startClient(context, process.execPath, 'node-app.js', {
    DSN: project.dsn,
    SECRET: 'sesame',
  });
  expect(await ended).toMatchObject({ code: 1, stderr: expect.stringContaining('Payment failed') });

  const events = await storedEvents(tripline, project);
  const shared = { release: '1.4.0', environment: 'staging', user: { id: '7', email: 'ann@example.com' } };
  expect(events).toHaveLength(3);
  expect(events.find(({ template }) => template)).toMatchObject({
    ...shared,
    message: 'Order 1042 placed',
    template: 'Order %s placed',
    traceId: expect.stringMatching(/^[\da-f]{32}$/),
    attributes: { total: 30 },
  });
  expect(events.find(({ message }) => message === 'The cache is cold')).toMatchObject({
    level: 'info',
    issueId: null,
  });
  const crash = events.find(({ exception }) => exception);
  expect(crash).toMatchObject({
    ...shared,
    level: 'critical',
    attributes: { region: 'eu' },
    breadcrumbs: [{ logger: 'cart', attributes: { apiKey: MASK } }],
    exception: { handled: false, cause: { errors: [{ message: 'first bank' }, { message: 'second bank' }] } },
  });
  expect(crash.exception.frames[0]).toMatchObject({
    inApp: true,
    source: expect.stringContaining('throw new TypeError'),
  });
  expect(await tripline.issues(project)).toMatchObject([{ title: 'TypeError: Payment failed' }]);
  expect(await dropsOf(tripline, project)).toMatchObject({ 'server skipped_attachment': 2 });
});

it('takes an uncaught error and a log from @sentry/browser on another origin', async (context) => {
  const browser = await launchBrowser(context);
  context.onTestFinished(() => browser.close());
  const project = await tripline.createProject();
  const contents = `
    import { init, logger, flush } from '@sentry/browser';
    init({ dsn: ${JSON.stringify(project.dsn)} });
    document.querySelector('button').onclick = function pay() {
      logger.warn('The cart is empty');
      flush();
      window.cart.total();
    };`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: import.meta.dirname },
    bundle: true,
    write: false,
  });
  const site = createServer(({ url }, response) =>
    response.end(
      url === '/app.js'
        ? outputFiles[0].text
        : '<!doctype html><button>Pay</button><script src="/app.js"></script>',
    ),
  );
  await once(site.listen(0, '127.0.0.1'), 'listening');
  context.onTestFinished(() => void site.close());
  const origin = `http://127.0.0.1:${site.address().port}`;

  const page = await browser.newPage();
  const blocked = [];
  page.on('console', (message) => /CORS/.test(message.text()) && blocked.push(message.text()));
  await page.goto(`${origin}/cart?token=sesame&page=2`);
  await page.click('button');
  await expect.poll(() => tripline.count(project)).toBe(2);

  const events = await storedEvents(tripline, project);
  const error = events.find(({ exception }) => exception);
  expect(error).toMatchObject({
    exception: { type: 'TypeError', handled: false },
    request: {
      url: expect.stringMatching(/\/cart\?token=.+&page=2$/),
      headers: { 'user-agent': expect.stringContaining('Chrome') },
    },
  });
  expect(error.status).toBeUndefined();
  expect(error.exception.frames[0]).toMatchObject({
    file: `${origin}/app.js`,
    function: expect.stringContaining('pay'),
  });
  expect(events).toContainEqual(expect.objectContaining({ level: 'warning', message: 'The cart is empty' }));
  expect(JSON.stringify(events)).not.toContain('sesame');
  expect(blocked).toEqual([]);
});

it("takes Django's 500 with its user, its status and its locals scrubbed, and mails it once", async (context) => {
  const hasDjango = spawnSync(PYTHON, ['-c', 'import django, sentry_sdk']).status === 0;
  need(context, 'python3-django with python3-sentry-sdk', hasDjango);
  const project = await tripline.createProject();
  const { child, ended } = startClient(context, PYTHON, 'django_app.py', { DSN: project.dsn });
  const [port] = await Promise.race([
    once(child.stdout, 'data'),
    ended.then(({ stderr }) => expect.fail(stderr)),
  ]);
  const site = `http://127.0.0.1:${Number(port)}`;

  const [cookie] = (await fetch(`${site}/sign-in`)).headers.get('set-cookie').split(';');
  for (const order of [1042, 1043, 1044]) {
    const body = new URLSearchParams({ password: 'open sesame', note: 'gift' });
    const answer = await fetch(`${site}/pay/${order}?token=t0ps3cret&page=2`, {
      method: 'POST',
      headers: { cookie },
      body,
    });
    expect(answer.status).toBe(500);
  }
  await fetch(`${site}/download`);
  child.stdin.end();
  expect((await ended).code).toBe(0);

  const events = await storedEvents(tripline, project);
  expect(events).toHaveLength(4);
  expect(events[0]).toMatchObject({
    status: 500,
    release: '1.4.0',
    user: { id: '7', username: 'ann', email: 'ann@example.com' },
    exception: { type: 'ValueError', message: `The bank refused ${MASK} for order 1042`, handled: false },
    request: {
      method: 'POST',
      url: `${site}/pay/1042?token=${MASK}&page=2`,
      route: '/pay/{order_id}',
      headers: { cookie: MASK },
      body: { password: MASK, note: 'gift' },
    },
  });
  expect(events[0].exception.frames.filter(({ inApp }) => inApp)).toMatchObject([
    {
      function: 'pay',
      source: expect.stringContaining('raise ValueError'),
      locals: { password: MASK, order_id: 1042 },
    },
  ]);
  expect(events[0].breadcrumbs).toContainEqual(
    expect.objectContaining({ logger: 'shop.pay', message: 'Charging order 1042' }),
  );
  expect(events[3]).toMatchObject({
    logger: 'django.security.SuspiciousOperation',
    status: 400,
    message: 'The path leaves its folder',
  });
  for (const secret of ['sesame', 't0ps3cret', cookie.split('=')[1]])
    expect(JSON.stringify(events)).not.toContain(secret);
  expect((await tripline.issues(project)).map(({ count }) => count).sort()).toEqual([1, 3]);

  // The other issue came last, so by the time of its mail any second mail about the 500 would be there too.
  const mailsAbout = (text) => smtp.mails.filter(({ subject }) => subject.includes(text));
  await expect
    .poll(() => mailsAbout('leaves its folder').length * mailsAbout('ValueError').length)
    .toBeGreaterThan(0);
  expect(mailsAbout('ValueError')).toHaveLength(1);
  expect(mailsAbout('ValueError')[0].text).not.toMatch(/sesame|t0ps3cret/);
});
