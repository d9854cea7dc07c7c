import { type ColumnType, type Generated, sql } from 'kysely';
import type { Database, Tx } from '../database/connect.ts';
import type { EventFilter } from '../events/filter.ts';
import type { Project } from '../projects/projects.ts';
import { parseSearch } from '../search/parse.ts';
import { readStatusRange } from '../search/status.ts';
import { periodOf, type RuleDefinition, type RuleFilter } from './definition.ts';

/** Matches of a threshold rule, as pairs of a time and a count, oldest first. */
export type Matches = [time: number, count: number][];

declare module '../database/tables.ts' {
  interface Tables {
    alertRules: {
      id: Generated<number>;
      projectId: number;
      definition: ColumnType<RuleDefinition, string, string>;
      matches: ColumnType<Matches, string | undefined, string>;
      /** A threshold rule says nothing more until then. */
      quietUntil: Date | null;
      /** When a silence rule speaks, unless an event matches before. Null once it has spoken. */
      expectedBy: Date | null;
    };
    ignoredLinks: { projectId: number; patterns: string[] };
  }
}

export type Rule = RuleDefinition & { id: number };
export type RuleOf<K extends Rule['kind']> = Extract<Rule, { kind: K }>;

/** Throws a `Refusal` for a search that cannot be read. */
export function eventFilterOf({ status, q, ...same }: RuleFilter): EventFilter {
  return { ...same, status: readStatusRange(status ?? ''), search: parseSearch(q ?? '') };
}

/** Changes with a project's rules and ignored links. It comes with the locked row, so a worker needs no query. */
export function alertVersionOf(project: Project): number {
  return (project as Project & { alertVersion: number }).alertVersion;
}

/** Raising the version also takes the project's lock, so each stored batch sees one set of rules. */
function changeSettings<T>(db: Database, projectId: number, change: (tx: Tx) => Promise<T>): Promise<T> {
  return db.transaction().execute(async (tx) => {
    await sql`update projects set alert_version = alert_version + 1 where id = ${projectId}`.execute(tx);
    return change(tx);
  });
}

export async function listRules(db: Database, projectId: number): Promise<Rule[]> {
  const rows = await db
    .selectFrom('alertRules')
    .select(['id', 'definition'])
    .where('projectId', '=', projectId)
    .orderBy('id')
    .execute();
  return rows.map(({ id, definition }) => ({ ...definition, id }));
}

/** Adds a rule, or replaces rule `id`, which then counts afresh. Undefined when there is no such rule. */
export function saveRule(
  db: Database,
  projectId: number,
  rule: RuleDefinition,
  id?: number,
): Promise<Rule | undefined> {
  const values = {
    projectId,
    definition: JSON.stringify(rule),
    matches: '[]',
    quietUntil: null,
    expectedBy: rule.kind === 'silence' && rule.enabled ? new Date(Date.now() + periodOf(rule)) : null,
  };
  return changeSettings(db, projectId, async (tx) => {
    const saved = await (id === undefined
      ? tx.insertInto('alertRules').values(values).returning('id')
      : tx
          .updateTable('alertRules')
          .set(values)
          .where('id', '=', id)
          .where('projectId', '=', projectId)
          .returning('id')
    ).executeTakeFirst();
    return saved && { ...rule, id: saved.id };
  });
}

export function deleteRule(db: Database, projectId: number, id: number): Promise<boolean> {
  return changeSettings(db, projectId, async (tx) => {
    const { numDeletedRows } = await tx
      .deleteFrom('alertRules')
      .where('id', '=', id)
      .where('projectId', '=', projectId)
      .executeTakeFirstOrThrow();
    return numDeletedRows > 0;
  });
}

export interface Tally {
  matches: Matches;
  quietUntil: number | null;
}

export async function readTally(tx: Tx, ruleId: number): Promise<Tally> {
  const { matches, quietUntil } = await tx
    .selectFrom('alertRules')
    .select(['matches', 'quietUntil'])
    .where('id', '=', ruleId)
    .executeTakeFirstOrThrow();
  return { matches, quietUntil: quietUntil?.getTime() ?? null };
}

export async function saveTally(tx: Tx, ruleId: number, { matches, quietUntil }: Tally): Promise<void> {
  await tx
    .updateTable('alertRules')
    .set({ matches: JSON.stringify(matches), quietUntil: quietUntil === null ? null : new Date(quietUntil) })
    .where('id', '=', ruleId)
    .execute();
}

export async function expectEventBy(tx: Tx, ruleId: number, time: number): Promise<void> {
  await tx
    .updateTable('alertRules')
    .set({ expectedBy: new Date(time) })
    .where('id', '=', ruleId)
    .execute();
}

/** Those of these silence rules whose time has run out. Each is returned once, until an event matches again. */
export async function takeOverdueRules(tx: Tx, ruleIds: number[], now: number): Promise<number[]> {
  const rows = await tx
    .updateTable('alertRules')
    .set({ expectedBy: null })
    .where('id', 'in', ruleIds)
    .where('expectedBy', '<=', new Date(now))
    .returning('id')
    .execute();
  return rows.map(({ id }) => id);
}

export async function readIgnoredLinks(db: Database, projectId: number): Promise<string[]> {
  const row = await db
    .selectFrom('ignoredLinks')
    .select('patterns')
    .where('projectId', '=', projectId)
    .executeTakeFirst();
  return row?.patterns ?? [];
}

export async function saveIgnoredLinks(db: Database, projectId: number, patterns: string[]): Promise<void> {
  await changeSettings(db, projectId, (tx) =>
    tx
      .insertInto('ignoredLinks')
      .values({ projectId, patterns })
      .onConflict((conflict) => conflict.column('projectId').doUpdateSet({ patterns }))
      .execute(),
  );
}
