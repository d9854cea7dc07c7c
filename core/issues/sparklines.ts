import { sql } from 'kysely';
import type { Database } from '../database/connect.ts';
import { HOUR } from '../time.ts';

export const SPARKLINE_HOURS = 24;

/** Shown issues' events in each of the last hours. The current hour is last. */
export async function readSparklines(
  db: Database,
  ids: number[],
  now: number,
): Promise<Map<number, number[]>> {
  const firstHour = Math.floor(now / HOUR) - SPARKLINE_HOURS + 1;
  const lines = new Map(ids.map((id) => [id, new Array<number>(SPARKLINE_HOURS).fill(0)]));
  const { rows } = await sql<{ id: number; hour: number; count: number }>`
    select coalesce(merged_into, id) as id, hour, sum(error_rollups.count) as count
    from issues join error_rollups on issue_id = id
    where (id = any(${ids}) or merged_into = any(${ids}))
      and day >= ${Math.floor(firstHour / 24) - 1} and hour >= ${firstHour} and hour < ${firstHour + SPARKLINE_HOURS}
    group by 1, 2`.execute(db);
  for (const { id, hour, count } of rows) lines.get(id)?.splice(hour - firstHour, 1, count);
  return lines;
}
