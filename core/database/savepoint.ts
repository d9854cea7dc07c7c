import { sql } from 'kysely';
import type { Tx } from './connect.ts';

/** Undoes `work` if it fails, and leaves the transaction usable. */
export async function withSavepoint(tx: Tx, work: () => Promise<void>): Promise<void> {
  await sql`savepoint attempt`.execute(tx);
  try {
    await work();
  } catch (error) {
    await sql`rollback to savepoint attempt`.execute(tx);
    throw error;
  }
  await sql`release savepoint attempt`.execute(tx);
}
