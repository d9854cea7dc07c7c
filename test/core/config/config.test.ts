import { expect, test } from 'vitest';
import { pathPrefix, readConfig } from '../../../core/config/config.ts';
import { DAY, HOUR, MINUTE } from '../../../core/time.ts';

test('the defaults are those of the manual, and an empty variable is unset', () => {
  expect(readConfig({ PORT: '', SMTP_URL: ' ' })).toMatchObject({
    host: '127.0.0.1',
    port: 4680,
    url: 'http://127.0.0.1:4680',
    keepLogsMs: 30 * DAY,
    keepErrorsMs: 90 * DAY,
    alerts: { smtpUrl: undefined, admins: [], cooldownMs: HOUR, budget: 10, digestIntervalMs: 15 * MINUTE },
  });
});

test('reads lists, sizes and a path prefix', () => {
  const config = readConfig({
    TRIPLINE_ADMINS: 'A@example.com, b@localhost,',
    TRIPLINE_MAX_SIZE: '1.5GB',
    TRIPLINE_URL: 'https://example.test/errors/',
  });
  expect(config).toMatchObject({ maxBytes: 1.5 * 2 ** 30, url: 'https://example.test/errors' });
  expect(config.alerts.admins).toEqual(['a@example.com', 'b@localhost']);
  expect(pathPrefix(config)).toBe('/errors');
  expect(readConfig({ HOST: '::1' }).url).toBe('http://[::1]:4680');
});

test.for([
  ['PORT', '80000'],
  ['HOST', 'two words'],
  ['TRIPLINE_URL', 'errors.example.com'],
  ['DATABASE_URL', 'mysql://root:hunter2@db/app'],
  ['REDIS_URL', 'localhost:6379'],
  ['SMTP_URL', 'http://mail'],
  ['TRIPLINE_ADMINS', 'a@example.com,nobody'],
  ['TRIPLINE_ALERT_COOLDOWN', '60'],
  ['TRIPLINE_ALERT_BUDGET', '-1'],
  ['TRIPLINE_KEEP_LOGS', '0d'],
  ['TRIPLINE_MAX_SIZE', 'plenty'],
  ['TRIPLINE_API_TOKEN', 'hunter2'],
  ['TRIPLINE_ADMIN_EMAIL', 'a@example.com'],
])('a wrong %s is named, and its value is not shown', ([name, value]) => {
  expect(() => readConfig({ [name]: value })).toThrow(name);
  expect(() => readConfig({ [name]: value })).not.toThrow('hunter2');
});
