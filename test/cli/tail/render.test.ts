import fc from 'fast-check';
import { expect, it } from 'vitest';
import { renderJson, renderText } from '../../../cli/tail/render.ts';

const base = { id: '1', seq: 1, time: '2026-12-21T09:30:00.000Z', level: 'error', logger: 'shop' };

it('shows the message, the fields and the exception with its cause', () => {
  const exception = {
    type: 'TypeError',
    message: 'no total',
    frames: [{ function: 'pay', file: 'cart.js', line: 12 }],
    cause: { type: 'Error', message: 'closed' },
  };
  const event = { ...base, message: 'Order failed', status: 500, attributes: { note: 'a b' }, exception };
  expect(renderText(event, false).replace(/^\S+ \S+ /, '')).toBe(
    `ERROR    shop Order failed status=500 note="a b"
    TypeError: no total
      at pay (cart.js:12)
    Caused by Error: closed`,
  );
  expect(renderText(event, true)).toContain('\x1b[31mERROR');
});

it('lets no text of a record drive the terminal or pass for another event', () => {
  const text = fc.string({ unit: fc.constantFrom(...'\x1b\x9b\x07\b\r\n\x7f\x85\u202e\u2028[2Ja') });
  fc.assert(
    fc.property(text, (words) => {
      const exception = { type: words, message: words, frames: [{ file: words, function: words }] };
      const event = { ...base, logger: words, message: words, attributes: { [words]: words }, exception };
      expect(renderText(event, false).replaceAll('\n    ', '')).toMatch(/^[ -~…]*$/);
      expect(renderJson(event)).toMatch(/^[ -~]*$/);
      expect(JSON.parse(renderJson(event))).toEqual(event);
    }),
    { seed: 6, numRuns: 200 },
  );
});
