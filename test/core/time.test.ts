import { expect, test } from 'vitest';
import { readTime } from '../../core/time.ts';

const INSTANT = Date.UTC(2026, 11, 21, 9, 30, 0, 250);

test.for([
  '2026-12-21T09:30:00.250Z',
  '2026-12-21T09:30:00.250123456Z',
  '2026-12-21 09:30:00,250',
  '2026-12-21T10:30:00.25+01:00',
  '2026-12-21T10:30:00.25+0100',
  '2026-12-21 04:30:00.25-05',
  INSTANT / 1000,
  INSTANT,
  String(INSTANT),
  INSTANT * 1000,
])('reads %s', (value) => {
  expect(readTime(value)).toBe(INSTANT);
});

test.for(['yesterday', '', '12/21/2026', '2026-13-45T00:00:00.000Z', 1e30])('refuses %s', (value) => {
  expect(readTime(value)).toBeUndefined();
});
