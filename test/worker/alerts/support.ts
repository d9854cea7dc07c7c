import { expect, onTestFinished } from 'vitest';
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
  const project = await tripline.createProject();
  const helpers = alertsOf(tripline);
  return {
    ...tripline,
    ...helpers,
    stop,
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

export const CHECKOUT_ERROR = {
  level: 'error',
  logger: 'shop.checkout',
  message: 'Order 1042 failed',
  status: 500,
  attributes: { orderId: 1042 },
  exception: {
    type: 'TypeError',
    message: 'cart.total is not a function',
    frames: [
      {
        file: '/srv/shop/src/checkout/cart.js',
        function: 'pay',
        line: 99,
        before: ['  async function pay(cart, card) {', '    const order = await createOrder(cart);'],
        source: '    const amount = cart.total() * (1 + taxRate(order.country));',
        after: ['    return gateway.charge(card, amount);', '  }'],
        locals: { order: { id: 1042, country: 'SE' }, password: 'hunter2-local' },
      },
      { file: '/srv/shop/src/routes.js', function: 'checkout', line: 31 },
      {
        file: '/srv/shop/node_modules/fastify/lib/handle-request.js',
        function: 'preHandlerCallback',
        line: 139,
      },
      { file: 'node:internal/process/task_queues', function: 'processTicksAndRejections', line: 95 },
    ],
    cause: {
      type: 'Error',
      message: 'connect ECONNREFUSED',
      frames: [
        { file: '/srv/shop/src/prices.js', function: 'loadPrices', line: 8, source: 'await pool.connect();' },
      ],
    },
  },
  request: {
    method: 'POST',
    url: 'https://shop.example/pay?step=2',
    headers: {
      referer: 'https://shop.example/cart',
      'user-agent': 'Firefox/140.0',
      authorization: 'Bearer hunter2-header',
    },
    body: { coupon: 'WINTER', password: 'hunter2-body' },
    ip: '203.0.113.7',
  },
  user: { id: '7', email: 'user7@example.com' },
  environment: 'production',
  release: '1.4.0',
  host: 'web-1',
  requestId: 'r-81',
};

export const CHECKOUT_LOGS = ['Cart loaded with 3 items', 'Charging the card'].map((message) => ({
  logger: 'shop.checkout',
  message,
  requestId: 'r-81',
  host: 'web-1',
}));
