import type { Tx } from '../../core/database/connect.ts';
import { seenAt } from '../../core/issues/figures.ts';
import { addHashes, findHashes } from '../../core/issues/hashes.ts';
import { type Issue, type NewIssue, openIssues } from '../../core/issues/issues.ts';
import type { Project } from '../../core/projects/projects.ts';
import { type Fingerprint, fingerprint } from '../grouping/fingerprint.ts';
import { describe } from '../grouping/title.ts';
import type { Arrival } from '../store/arrival.ts';

/** Where a hash leads. A new issue has its id only once all of them are opened together. */
interface Target {
  id: number;
}

function draft(error: Arrival): NewIssue {
  const { level, logger } = error.record;
  return { ...describe(error.record), level, logger, firstSeen: new Date(seenAt(error)) };
}

/**
 * Sets each error's `issueId` by the strongest of its hashes that is known, and makes its other hashes lead
 * there too. Returns the ids of the issues that it had to open.
 */
export async function placeErrors(tx: Tx, project: Project, errors: Arrival[]): Promise<Set<number>> {
  const prints = errors.map(({ record }) => fingerprint(record, project.settings.groupingRules));
  const known = await findHashes(tx, project.id, [...new Set(prints.flat().map(({ hash }) => hash))]);
  const targets = new Map<string, Target>([...known].map(([hash, id]) => [hash, { id }]));
  const opening: { target: Target; issue: NewIssue }[] = [];
  const learned: { target: Target; print: Fingerprint }[] = [];

  const placed = errors.map((error, index) => {
    const own = prints[index] as Fingerprint[];
    let target = own.map(({ hash }) => targets.get(hash)).find(Boolean);
    if (!target) {
      target = { id: 0 };
      opening.push({ target, issue: draft(error) });
    }
    for (const print of own) {
      if (targets.has(print.hash)) continue;
      targets.set(print.hash, target);
      learned.push({ target, print });
    }
    return { error, target };
  });

  const opened = await openIssues(
    tx,
    project.id,
    opening.map(({ issue }) => issue),
  );
  for (const [index, { target }] of opening.entries()) target.id = (opened[index] as Issue).id;
  await addHashes(
    tx,
    project.id,
    learned.map(({ target, print }) => ({ ...print, issueId: target.id })),
  );
  for (const { error, target } of placed) error.issueId = target.id;
  return new Set(opened.map(({ id }) => id));
}
