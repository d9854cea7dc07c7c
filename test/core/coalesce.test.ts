import { expect, test } from 'vitest';
import { coalesce } from '../../core/coalesce.ts';

test('a shared run is followed by a rest in which the next one fills', async () => {
  const runs = [];
  const add = coalesce({
    sizeOf: () => 1,
    maxSize: 10,
    restMs: 200,
    run: async (_, items) => void runs.push(items),
  });
  await Promise.all([add('a', 1), add('a', 2)]);
  const third = add('a', 3);
  for (let turn = 0; turn < 5; turn++) await new Promise(setImmediate);
  await Promise.all([third, add('a', 4)]);
  expect(runs).toEqual([
    [1, 2],
    [3, 4],
  ]);
});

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
