import { type Generated, type Selectable, sql } from 'kysely';
import type { Database } from '../database/connect.ts';

/** The progress of an erasure. What is being erased is never stored, so one that is cut off cannot resume. */
interface ErasuresTable {
  id: Generated<number>;
  projectId: number;
  kind: 'user' | 'value';
  actor: string;
  /** `waiting` is done with what is stored, and waits for the queue, or for a worker that holds a job. */
  state: Generated<'running' | 'waiting' | 'done' | 'interrupted'>;
  events: Generated<number>;
  /** Jobs that could not be read, and so could not be cleaned. */
  setAsideJobs: Generated<number>;
  startedAt: Generated<Date>;
  updatedAt: Generated<Date>;
}

declare module '../database/tables.ts' {
  interface Tables {
    erasures: ErasuresTable;
  }
}

export type Erasure = Selectable<ErasuresTable>;
export type Progress = Pick<Erasure, 'state' | 'events' | 'setAsideJobs'>;

const SILENT = sql<boolean>`state in ('running', 'waiting') and updated_at < now() - interval '30 s'`;

export function createErasure(
  db: Database,
  erasure: Pick<Erasure, 'projectId' | 'kind' | 'actor'>,
): Promise<Erasure> {
  return db.insertInto('erasures').values(erasure).returningAll().executeTakeFirstOrThrow();
}

export async function saveProgress(db: Database, id: number, progress: Progress): Promise<void> {
  await db
    .updateTable('erasures')
    .set({ ...progress, updatedAt: sql`now()` })
    .where('id', '=', id)
    .execute();
}

/** One whose server has stopped saving its progress reads as interrupted. */
export async function listErasures(db: Database, projectId: number): Promise<Erasure[]> {
  const rows = await db
    .selectFrom('erasures')
    .selectAll()
    .select(SILENT.as('isSilent'))
    .where('projectId', '=', projectId)
    .execute();
  return rows.map(({ isSilent, ...erasure }) => (isSilent ? { ...erasure, state: 'interrupted' } : erasure));
}

/** Marks those as interrupted, and returns each to one caller only. */
export function takeSilentErasures(db: Database): Promise<Erasure[]> {
  return db.updateTable('erasures').set({ state: 'interrupted' }).where(SILENT).returningAll().execute();
}
