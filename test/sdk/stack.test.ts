import { expect, test } from 'vitest';
import { parseStack } from '../../sdk/src/stack.ts';

test('reads V8 frames, innermost first', () => {
  const stack = `TypeError: mail ann@example.test:25
    at Cart.pay [as buy] (/srv/my shop (old)/cart.js:12:9)
    at async file:///srv/my%20shop/app.js:3:1
    at new Pool (C:\\shop\\node_modules\\pg\\pool.js:4:2)
    at eval (eval at run (/srv/run.js:7:3), <anonymous>:1:1)
    at Array.map (<anonymous>)
    at async Promise.all (index 0)
    at run (node:internal/main:1:2) {`;
  expect(parseStack(stack)).toEqual([
    { file: '/srv/my shop (old)/cart.js', function: 'Cart.pay [as buy]', line: 12, column: 9, inApp: true },
    { file: '/srv/my shop/app.js', line: 3, column: 1, inApp: true },
    { file: 'C:\\shop\\node_modules\\pg\\pool.js', function: 'new Pool', line: 4, column: 2, inApp: false },
    { file: '/srv/run.js', function: 'eval', line: 7, column: 3, inApp: true },
    { file: '<anonymous>', function: 'Array.map', inApp: false },
    { function: 'Promise.all', inApp: false },
    { file: 'node:internal/main', function: 'run', line: 1, column: 2, inApp: false },
  ]);
});

test('reads Firefox and Safari frames', () => {
  const stack = `pay@https://shop.test/@app/a.js:1:20
async*load@https://shop.test/a.js line 7 > eval:1:1
map@[native code]
global code@https://shop.test:8080/:3:4
https://shop.test/b.js:5:6`;
  expect(parseStack(stack)).toEqual([
    { file: 'https://shop.test/@app/a.js', function: 'pay', line: 1, column: 20, inApp: true },
    { file: 'https://shop.test/a.js', function: 'load', line: 7, inApp: true },
    { file: '[native code]', function: 'map', inApp: false },
    { file: 'https://shop.test:8080/', function: 'global code', line: 3, column: 4, inApp: true },
    { file: 'https://shop.test/b.js', line: 5, column: 6, inApp: true },
  ]);
});

test('finds no frames in other text', () => {
  expect(parseStack('Error: cannot reach ann@example.test:25\n  at least one is needed')).toEqual([]);
});
