import { expect, test } from 'vitest';
import { describe } from '../../../worker/grouping/title.ts';

const record = (fields) => ({ id: '1', time: 0, level: 'error', logger: '', ...fields });

test("an exception is named by its type, its message and the app's innermost frame", () => {
  const frames = [
    { file: '/srv/node_modules/pg/client.js', function: 'query' },
    { file: 'https://shop.example/cart.js?v=2', function: 'pay' },
  ];
  const exception = { type: 'TypeError', message: 'no total', frames, cause: { type: 'Root' } };
  expect(describe(record({ message: 'Order failed', exception }))).toEqual({
    title: 'TypeError: no total',
    place: 'pay (cart.js)',
  });
});

test.each([
  [{ exception: { type: 'Error', message: 'first\r\nsecond' } }, 'Error: first second'],
  [{ exception: { type: 'Quota' } }, 'Quota'],
  [{ exception: { message: 'x' } }, 'x'],
  [{ exception: {}, message: '\n\u001b[31mDisk\u0007full\u001b[0m\ndetails' }, 'Disk full'],
  [{ exception: {} }, 'Error without a message'],
])('%j has the title %j', (fields, title) => {
  expect(describe(record(fields))).toEqual({ title, place: null });
});

test('a long title is cut between characters', () => {
  for (const lead of ['', 'a']) {
    const { title } = describe(record({ message: lead + '😀'.repeat(5000) }));
    expect(title.length).toBeLessThanOrEqual(200);
    expect(title).toMatch(/^a?(?:😀)+…$/u);
  }
});
