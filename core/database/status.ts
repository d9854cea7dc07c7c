import { sql } from 'kysely';
import type { Database } from './connect.ts';

export async function ping(db: Database): Promise<void> {
  await sql`select 1`.execute(db);
}

export async function databaseBytes(db: Database): Promise<number> {
  const { rows } = await sql<{ bytes: number }>`select pg_database_size(current_database()) as bytes`.execute(
    db,
  );
  return rows[0]?.bytes ?? 0;
}
