import { sql } from 'kysely';
import type { Database } from './connect.ts';

export interface DatabaseSettings {
  version: string;
  /** The settings that are off, and must be on for a commit to survive a power cut. */
  unsafe: string[];
}

export async function readDatabaseSettings(db: Database): Promise<DatabaseSettings> {
  const { rows } = await sql<DatabaseSettings>`
    select split_part(current_setting('server_version'), ' ', 1) as version,
      array(
        select name from pg_settings
        where name in ('fsync', 'synchronous_commit', 'full_page_writes') and setting = 'off' order by name
      ) as unsafe`.execute(db);
  return rows[0] as DatabaseSettings;
}
