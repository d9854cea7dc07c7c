import { expect, test } from 'vitest';
import { group } from '../../../bench/grouping/score.ts';
import { groupingRule } from '../../../core/grouping/rules.ts';
import { fingerprint } from '../../../worker/grouping/fingerprint.ts';
import { matchesGlob } from '../../../worker/grouping/glob.ts';

function thrown(type, names, more = {}) {
  const frames = names.map((name) => ({ file: `/srv/${name}.js`, function: `Shop.${name}`, line: 1 }));
  return {
    id: '1',
    time: 0,
    level: 'error',
    logger: 'shop',
    exception: { type, message: 'No', frames },
    ...more,
  };
}

function issues(records, ...rules) {
  const parsed = rules.map((rule) => groupingRule.parse(rule));
  return group(records, (record) => fingerprint(record, parsed).map(({ hash }) => hash));
}

test("a rule joins what it matches, ahead of later rules and the record's own fingerprint", () => {
  const records = [
    thrown('DbDown', ['pay']),
    thrown('DbSlow', ['ship'], { fingerprint: ['x'] }),
    thrown('Other', ['pay']),
  ];
  const later = { when: { type: 'DbSlow' }, fingerprint: ['slow'] };
  expect(
    issues(records, { when: { type: 'db*', logger: 'shop' }, fingerprint: ['database'] }, later),
  ).toEqual([0, 0, 2]);
});

test('a rule splits by a variable', () => {
  const records = ['a', 'b', 'a'].map((bank) => thrown('Declined', ['pay'], { attributes: { bank } }));
  const rule = { when: { function: 'pay' }, fingerprint: ['{{ default }}', '{{ attributes.bank }}'] };
  expect(issues(records, rule)).toEqual([0, 1, 0]);
});

test("skipping a wrapper's frames makes its caller the place", () => {
  const records = [thrown('Error', ['http', 'pay']), thrown('Error', ['http', 'ship'])];
  expect(issues(records)).toEqual([0, 0]);
  expect(issues(records, { skipFrames: { file: '*/http.js' } })).toEqual([0, 1]);
});

test.each([
  [{ when: {}, fingerprint: ['a'] }, 'at least one of'],
  [{ when: { type: 'A' }, fingerprint: ['{{ colour }}'] }, 'The variables are'],
  [{ match: 'A' }, 'A rule is either'],
])('%j is refused with its cause', (rule, cause) => {
  expect(groupingRule.safeParse(rule).error.message).toContain(cause);
});

test.each([
  ['a*b*c', 'A-b-C', true],
  ['ab*ba', 'aba', false],
  ['a.c', 'abc', false],
  ['*', '', true],
  [`${'*a'.repeat(90)}*b`, 'a'.repeat(2000), false],
])('glob %#', (pattern, text, expected) => {
  expect(matchesGlob(pattern, text)).toBe(expected);
});
