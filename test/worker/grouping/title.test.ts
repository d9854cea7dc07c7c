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

test.each([
  ['Object.<anonymous>', 'app.ts:12'],
  ['<module>', 'app.ts:12'],
  [undefined, 'app.ts:12'],
  ['Object.pay [as handler]', 'pay (app.ts)'],
  ['Cart.pay', 'Cart.pay (app.ts)'],
  ['pay/<', 'pay (app.ts)'],
  ['lambda$pay$0', 'pay (app.ts)'],
])('the function %s has the place %s', (name, place) => {
  const frames = [{ file: '/srv/app.ts', function: name, line: 12 }];
  expect(describe(record({ exception: { frames } })).place).toBe(place);
});

test('a long title is cut between characters', () => {
  for (const lead of ['', 'a']) {
    const { title } = describe(record({ message: lead + '😀'.repeat(5000) }));
    expect(title.length).toBeLessThanOrEqual(200);
    expect(title).toMatch(/^a?(?:😀)+…$/u);
  }
});
