import Fastify from 'fastify';
import { expect, onTestFinished, test } from 'vitest';
import { flush, getErrorReference, getLogger, setUser } from '../../sdk/src/index.ts';
import { tripline as plugin } from '../../sdk/src/integrations/fastify.ts';
import { startTripline } from '../support/tripline.ts';
import { startSdk, X } from './support/sdk.ts';

test("a real Tripline finds a failed request by its page's reference, with the lines that led to it", async () => {
  const tripline = await startTripline();
  onTestFinished(tripline.stop);
  const project = await tripline.createProject();
  await startSdk({ dsn: project.dsn });
  const app = Fastify().register(plugin);
  app.setErrorHandler((_error, _request, reply) => reply.code(500).send(getErrorReference()));
  app.post('/pay', ({ body }) => {
    setUser({ id: 7, email: { odd: true } });
    getLogger('shop.cart').debug('Paying with {password}', body);
    throw new AggregateError([new Error('declined', { cause: 42 })], 'no payment');
  });

  const page = await app.inject({ method: 'POST', url: '/pay', body: { password: 'hunter2' } });
  expect(await flush(20_000)).toBe(true);
  await tripline.settle();

  const event = await tripline.get(`/projects/${project.id}/events/${page.body}`);
  expect(event).toMatchObject({ status: 500, user: { id: '7' }, request: { body: { password: X } } });
  expect(event.masked).toContainEqual({ path: 'request.body.password', rule: 'key' });
  expect(await tripline.issues(project)).toMatchObject([{ title: 'AggregateError: no payment', count: 1 }]);
  expect(await tripline.events(project, { requestId: event.requestId, logger: 'shop' })).toMatchObject([
    { level: 'debug', message: `Paying with ${X}`, replayed: true },
  ]);
});
