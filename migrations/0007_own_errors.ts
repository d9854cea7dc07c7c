import { type Kysely, sql } from 'kysely';

export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    create table own_projects (project_id integer primary key references projects on delete cascade)`.execute(
    db,
  );
}
