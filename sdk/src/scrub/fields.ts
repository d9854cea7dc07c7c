import type { KeyRules } from './keys.ts';
import type { Mask } from './shapes.ts';
import { endOf, Q, quotedSpan } from './spans.ts';

const IS = `${Q}? ?(?:=>|[:=]) ?`;
const VALUE = RegExp(`\\b[Vv]alue${IS}`, 'g');
const NAME = RegExp(
  `\\b(?:name|key|field|path|param|property|(?:type|id)(?==))${IS}b?${Q}([\\w.[\\]-]{1,64})`,
  'gi',
);
const OPENING = /\{[^{}<]*$|<\w[^<>]*$/;
const REST_OF_OBJECT = /[^{}<]{0,256}/y;
const REST_OF_TAG = /[^<>]{0,256}/y;

/** Masks the quoted `value` of a printed object or a tag, if a sensitive name stands anywhere in the same one. */
export function maskFields(text: string, mask: Mask, rules: KeyRules): string {
  let result = '';
  let copied = 0;
  VALUE.lastIndex = 0;
  for (let found = VALUE.exec(text); found; found = VALUE.exec(text)) {
    const span = quotedSpan(text, VALUE.lastIndex);
    if (!span) continue;
    const [start, end] = span;
    VALUE.lastIndex = end;
    const before = OPENING.exec(text.slice(Math.max(0, found.index - 256), found.index))?.[0];
    if (!before) continue;
    const after = text.slice(end, endOf(before[0] === '<' ? REST_OF_TAG : REST_OF_OBJECT, text, end));
    const value = text.slice(start, end);
    if ([...(before + after).matchAll(NAME)].some(([, name = '']) => rules.isSensitive(name, value))) {
      result += text.slice(copied, start) + mask(value, 'key-value');
      copied = end;
    }
  }
  return result + text.slice(copied);
}
