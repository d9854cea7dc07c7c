import { expect, test } from 'vitest';
import { coalesce } from '../../core/coalesce.ts';

test('items share runs by key and up to a size, and a failed run fails only its own items', async () => {
  const runs = [];
  const add = coalesce({
    sizeOf: (item) => item,
    maxSize: 10,
    run: async (key, items) => {
      runs.push([key, ...items]);
      if (items.includes(99)) throw new Error('refused');
    },
  });
  const results = await Promise.allSettled([
    add('a', 4),
    add('b', 1),
    add('a', 6),
    add('a', 99),
    add('a', 2),
  ]);
  expect(runs).toEqual([
    ['a', 4, 6],
    ['b', 1],
    ['a', 99],
    ['a', 2],
  ]);
  expect(results.map(({ status }) => status === 'fulfilled')).toEqual([true, true, true, false, true]);
});
