import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { configure, getLogger } from '../../sdk/src/index.ts';
import { KEY } from './support/collector.ts';
import { startSdk } from './support/sdk.ts';

// The SDK keeps the real timers for itself, so here it is given the fake ones.
vi.mock('../../sdk/src/clock.ts', async (original) => ({
  ...(await original<object>()),
  setTimeout: (run, ms, ...args) => setTimeout(run, ms, ...args),
  clearTimeout: (timer) => clearTimeout(timer),
}));

const log = getLogger('shop.checkout.card');
const override = { logger: 'shop.checkout', level: 'debug', expiresInMs: 60_000 };

beforeEach(() => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }));
afterEach(() => vi.useRealTimers());

/** Moves the SDK's clock on by at most 30 s, a step for each turn of the real network. */
async function within30s(isDone) {
  for (let waited = 0; waited < 30_000 && !isDone(); waited += 500) {
    vi.advanceTimersByTime(500);
    await new Promise((done) => {
      const timer = setInterval(() => done(clearInterval(timer)), 5);
    });
  }
  return isDone();
}

test('an idle app follows a level, and goes back when it is withdrawn', async () => {
  const collector = await startSdk({ remoteLevels: undefined });
  configure({ handlers: { tripline: { type: 'tripline', level: 'warning' } } });
  await within30s(() => collector.levelRequests.length > 0);
  collector.levels = [null, { logger: 'x', level: 'loud' }, override];
  expect(await within30s(() => log.isEnabled('debug'))).toBe(true);
  expect(getLogger('shop').isEnabled('debug')).toBe(false);
  log.debug('now visible');
  expect(await collector.sent()).toMatchObject([{ message: 'now visible' }]);
  expect(collector.levelRequests[0].authorization).toBe(`Bearer ${KEY}`);
  collector.levels = [];
  expect(await within30s(() => !log.isEnabled('debug'))).toBe(true);
  vi.useRealTimers();
});

test('a level ends by itself when the server no longer answers', async () => {
  const collector = await startSdk({ remoteLevels: true });
  collector.levels = [override];
  expect(await within30s(() => log.isEnabled('debug'))).toBe(true);
  collector.levels = 'nonsense';
  vi.advanceTimersByTime(60_000);
  expect(log.isEnabled('debug')).toBe(false);
});

test('an app that refuses never asks', async () => {
  const collector = await startSdk({ remoteLevels: false });
  expect(await within30s(() => collector.levelRequests.length > 0)).toBe(false);
});
