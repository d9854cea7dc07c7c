import { expect, test } from 'vitest';
import { collect, MAIN_SETUPS } from '../../../bench/grouping/collect.ts';
import { score, tripline } from '../../../bench/grouping/score.ts';
import { launchBrowser } from '../../support/browser.ts';
import { needProgram } from '../../support/tools.ts';

test('the errors of really faulty programs group with a precision and recall of 0.98', async (context) => {
  needProgram(context, 'python3');
  const browser = await launchBrowser(context);
  const samples = await collect(['first'], browser).finally(() => browser.close());
  const { bugs, precision, recall, mistakes } = score(
    samples.filter(({ setup }) => MAIN_SETUPS.includes(setup)),
    tripline,
  );
  expect(bugs).toBeGreaterThanOrEqual(60);
  expect(precision, mistakes.join('\n')).toBeGreaterThanOrEqual(0.98);
  expect(recall, mistakes.join('\n')).toBeGreaterThanOrEqual(0.98);
}, 120_000);
