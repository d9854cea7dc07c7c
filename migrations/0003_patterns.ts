import { type Kysely, sql } from 'kysely';

const PATTERNS = `
  create table patterns (
    project_id integer not null references projects on delete cascade,
    id integer not null,
    merged_into integer,
    version bigint not null,
    created_day integer not null,
    used_day integer not null,
    lines smallint not null,
    template text not null,
    matchers jsonb not null,
    primary key (project_id, id)
  );
  create index on patterns (project_id, version);
  create index on patterns (project_id, merged_into) where merged_into is not null;

  create table pattern_miners (
    project_id integer primary key references projects on delete cascade,
    version bigint not null,
    revisions text[] not null,
    progress jsonb not null
  );`;

export async function up(db: Kysely<unknown>): Promise<void> {
  await sql.raw(PATTERNS).execute(db);
}
