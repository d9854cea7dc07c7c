import type { LogRecord } from '../../core/records/record.ts';
import { fingerprint } from '../../worker/grouping/fingerprint.ts';
import { failingFrame } from '../../worker/grouping/title.ts';
import type { Sample } from './collect.ts';

export type Method = (record: LogRecord) => string[];

export const tripline: Method = (record) => fingerprint(record).map(({ hash }) => hash);

export const typeAndMessage: Method = ({ exception, message }) => [
  `${exception?.type}: ${exception?.message ?? message}`,
];

/** The app's innermost frame, by file name and function: with its line it would not outlast one deploy. */
export const topFrame: Method = ({ exception }) => {
  const frame = failingFrame(exception);
  return [`${frame?.file?.split('/').at(-1)} ${frame?.function}`];
};

/** Each record's issue, as the store finds it: the first known hash wins, and the others then lead there too. */
export function group(records: LogRecord[], method: Method): number[] {
  const known = new Map<string, number>();
  return records.map((record, index) => {
    const hashes = method(record);
    const issue = hashes.map((hash) => known.get(hash)).find((found) => found !== undefined) ?? index;
    for (const hash of hashes) if (!known.has(hash)) known.set(hash, issue);
    return issue;
  });
}

function pairsWithin(keys: string[]): number {
  const sizes = new Map<string, number>();
  for (const key of keys) sizes.set(key, (sizes.get(key) ?? 0) + 1);
  return [...sizes.values()].reduce((sum, size) => sum + (size * (size - 1)) / 2, 0);
}

/** The keys that go with more than one value, each with its values. */
function ambiguous(keys: string[], values: string[]): [string, string[]][] {
  const found = new Map<string, Set<string>>();
  for (const [index, key] of keys.entries())
    found.set(key, (found.get(key) ?? new Set()).add(values[index] ?? ''));
  return [...found].filter(([, all]) => all.size > 1).map(([key, all]) => [key, [...all]]);
}

export interface Score {
  bugs: number;
  precision: number;
  recall: number;
  mistakes: string[];
}

/** Pairwise precision and recall. Each part is another app, and has a project for each setup. */
export function score(samples: Sample[], method: Method): Score {
  const records = samples.map(({ record }) => record);
  const projects = new Map(samples.map(({ record, part, setup }) => [record, `${part} ${setup}`]));
  const issues = group(records, (record) =>
    method(record).map((hash) => `${projects.get(record)} ${hash}`),
  ).map(String);
  const bugs = samples.map(({ setup, bug }) => `${bug} (${setup})`);
  const right = pairsWithin(bugs.map((bug, index) => `${bug} ${issues[index]}`));
  return {
    bugs: new Set(bugs).size,
    precision: right / pairsWithin(issues),
    recall: right / pairsWithin(bugs),
    mistakes: [
      ...ambiguous(bugs, issues).map(([bug, all]) => `split in ${all.length}: ${bug}`),
      ...ambiguous(issues, bugs).map(([, all]) => `joined: ${all.join(' + ')}`),
    ],
  };
}
