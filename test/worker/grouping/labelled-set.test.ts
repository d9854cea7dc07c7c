import { expect, test } from 'vitest';
import { collect } from '../../../bench/grouping/collect.ts';
import { group, tripline as method, score } from '../../../bench/grouping/score.ts';
import { MAIN_SETUPS, NODE_SDK } from '../../../bench/grouping/setups.ts';
import { launchBrowser } from '../../support/browser.ts';
import { needProgram } from '../../support/tools.ts';
import { sharedTripline } from '../../support/tripline.ts';

const tripline = sharedTripline();

test('the errors of really faulty programs group with a precision and recall of 0.98', async (context) => {
  needProgram(context, 'python3');
  const browser = await launchBrowser(context);
  const languages = ['node', 'python', 'browser'];
  const samples = await collect(['first'], { languages, browser }).finally(() => browser.close());
  const { bugs, precision, recall, mistakes } = score(
    samples.filter(({ setup }) => MAIN_SETUPS.includes(setup)),
    method,
  );
  expect(bugs).toBeGreaterThanOrEqual(60);
  expect(precision, mistakes.join('\n')).toBeGreaterThanOrEqual(0.98);
  expect(recall, mistakes.join('\n')).toBeGreaterThanOrEqual(0.98);
}, 120_000);

/** Checks that the stored issues hold the same events as those that the bench works out. */
async function expectSameIssues(project, records) {
  const issueOf = new Map((await tripline.events(project)).map(({ id, issueId }) => [id, issueId]));
  expect(issueOf.size).toBe(records.length);
  const issues = records.map(({ id }) => issueOf.get(id));
  expect(issues.map((issue) => issues.indexOf(issue))).toEqual(group(records, method));
}

test('the real SDK, ingest and store make the issues that the bench scores', async () => {
  const project = await tripline.createProject();
  const samples = await collect(['fourth'], { languages: ['node'], dsn: project.dsn });
  const from = (name) => samples.filter(({ setup }) => setup === name);
  await tripline.settle();
  await expectSameIssues(
    project,
    from(NODE_SDK).map(({ record }) => record),
  );

  const plain = await tripline.createProject('plain');
  const bare = from('Node, type, message and stack, no release');
  await tripline.send(
    plain,
    bare.map(({ sent, record }) => ({ level: 'error', ...sent, id: record.id })),
  );
  await expectSameIssues(
    plain,
    bare.map(({ record }) => record),
  );
}, 120_000);
