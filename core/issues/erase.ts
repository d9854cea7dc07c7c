import { type RawBuilder, sql } from 'kysely';
import type { Database } from '../database/connect.ts';
import { notFound } from '../errors.ts';
import { ownFigures } from './figures.ts';
import { storedIssueIds } from './identity.ts';
import { findIssues, saveIssues } from './issues.ts';
import { withIssuesLocked, withProjectsLocked } from './locked.ts';
import { refigure } from './merge.ts';
import { type AffectedUser, hashUser, removeUsers } from './users.ts';

/** A title may end in the first part of a value. This much of it is too much to leave. */
const LEAST_CLIPPED_PART = 4;

/** Hides an issue and those merged into it. Without their hashes, a later event opens a new issue. */
export function deleteIssue(db: Database, issueId: number): Promise<void> {
  return withIssuesLocked(db, [issueId], async (tx, [issue]) => {
    if (!issue) throw notFound(`issue ${issueId}`);
    const ids = await storedIssueIds(tx, issue.id);
    await sql`update issues set deleted_at = now() where id = any(${ids})`.execute(tx);
    await sql`delete from issue_hashes where issue_id = any(${ids})`.execute(tx);
  });
}

/** Matches a value as it was sent, as a title folds it onto one line, and cut short by an ellipsis. */
function patternOf(value: string): string {
  const quote = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const folded = [...(value.replace(/\s+/g, ' ').trim() || value)];
  const clipped = folded
    .slice(LEAST_CLIPPED_PART, 200)
    .map((_, extra) => `${quote(folded.slice(0, LEAST_CLIPPED_PART + extra).join(''))}…$`);
  return [quote(value), quote(folded.join('')), ...clipped].join('|');
}

/** Replaces a value in all the text that a project's issues and releases keep. */
export async function replaceInIssues(
  db: Database,
  projectId: number,
  value: string,
  substitute: string,
): Promise<void> {
  if (!value) return;
  const pattern = patternOf(value);
  const replaced = (text: RawBuilder<unknown>): RawBuilder<string> =>
    sql`regexp_replace(${text}, ${pattern}, ${substitute.replaceAll('\\', '\\\\')}, 'g')`;
  const update = (table: string, columns: string[], scope: RawBuilder<boolean>): RawBuilder<unknown> => sql`
    update ${sql.table(table)} set ${sql.join(columns.map((name) => sql`${sql.ref(name)} = ${replaced(sql.ref(name))}`))}
    where ${scope} and (${sql.join(
      columns.map((name) => sql`${sql.ref(name)} ~ ${pattern}`),
      sql` or `,
    )})`;
  const inProject = sql<boolean>`project_id = ${projectId}`;

  await withProjectsLocked(db, [projectId], async (tx) => {
    await update('issues', ['title', 'place', 'logger', 'firstRelease', 'lastRelease'], inProject).execute(
      tx,
    );
    await update(
      'issueHistory',
      ['text'],
      sql`issue_id in (select id from issues where ${inProject})`,
    ).execute(tx);
    await update('releases', ['name'], inProject).execute(tx);
    await sql`
      update issues set own = own || jsonb_build_object(
        'firstRelease', ${replaced(sql`own->>'firstRelease'`)}, 'lastRelease', ${replaced(sql`own->>'lastRelease'`)})
      where ${inProject} and own is not null`.execute(tx);
  });
}

/** Takes a user out of the affected users of a project's issues, whether counted by id or by address. */
export function forgetUser(db: Database, projectId: number, { id, email }: AffectedUser): Promise<void> {
  const hashes = [{ id }, { email }].flatMap((user) => hashUser(projectId, user) ?? []);
  return withProjectsLocked(db, [projectId], async (tx) => {
    const lost = await removeUsers(tx, projectId, hashes);
    const issues = [...(await findIssues(tx, [...lost.keys()])).values()];
    for (const issue of issues) {
      const own = ownFigures(issue);
      own.userCount -= lost.get(issue.id) ?? 0;
      Object.assign(issue, issue.own ? { own } : own);
    }
    await saveIssues(tx, issues);
    await refigure(
      tx,
      issues.filter(({ own }) => own !== null),
    );
  });
}
