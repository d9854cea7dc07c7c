import type { Database } from '../../core/database/connect.ts';
import { notFound } from '../../core/errors.ts';
import type { Reading } from '../../core/events/reading.ts';
import { findAssignees } from '../../core/issues/assignment.ts';
import { groupingReasons } from '../../core/issues/hashes.ts';
import { findMergedIssues, findShownIssue, type Issue, stateAt } from '../../core/issues/issues.ts';
import type { ListedIssue } from '../../core/issues/list.ts';
import { readSparklines } from '../../core/issues/sparklines.ts';
import { marksOf } from './marks.ts';
import type * as schemas from './schemas.ts';

function untilOf({ untilNextRelease, mutedUntil, mutedEventsLeft }: Issue): schemas.Issue['until'] {
  if (untilNextRelease) return { nextRelease: true };
  if (!mutedUntil && !mutedEventsLeft) return null;
  return { time: mutedUntil?.toISOString(), events: mutedEventsLeft ?? undefined };
}

export async function presentIssues(
  reading: Reading,
  issues: ListedIssue[],
  now: number,
): Promise<schemas.Issue[]> {
  const sparklines = await readSparklines(reading, issues, now);
  const assignees = await findAssignees(
    reading.tx,
    issues.flatMap(({ assigneeId }) => assigneeId ?? []),
  );
  return issues.map((issue) => {
    const state = stateAt(issue, now);
    const sparkline = sparklines.get(issue.id) as number[];
    return {
      ...issue,
      state,
      until: state === 'open' ? null : untilOf(issue),
      firstSeen: issue.firstSeen.toISOString(),
      lastSeen: issue.lastSeen.toISOString(),
      assignee: assignees.get(issue.assigneeId ?? 0) ?? null,
      marks: marksOf(issue, sparkline, now),
      sparkline,
    };
  });
}

/** A merged issue's address, as in an old mail, leads to the issue that it is shown as. */
export async function requireShownIssue(db: Database, id: number): Promise<Issue> {
  const issue = await findShownIssue(db, id);
  if (!issue) throw notFound(`issue ${id}`);
  return issue;
}

export async function presentDetail(reading: Reading, id: number): Promise<schemas.IssueDetail> {
  const issue = await requireShownIssue(reading.tx, id);
  const merged = await findMergedIssues(reading.tx, [issue.id]);
  const storedIds = [issue, ...merged].map((part) => part.id);
  const [summary] = await presentIssues(reading, [{ ...issue, matchCount: null }], Date.now());
  return {
    ...(summary as schemas.Issue),
    grouping: await groupingReasons(reading.tx, storedIds),
    merged: merged.map((part) => ({ ...part, lastSeen: part.lastSeen.toISOString() })),
  };
}
