import { writeCursor } from '../cursor.ts';
import type { Page } from '../schemas.ts';

/** Makes a page of rows that were read with a limit one higher, which tells whether more follow. */
export function cutPage<T>(rows: T[], limit: number, keyOf: (row: T) => number[]): Page<T> {
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return { items: rows.slice(0, limit), nextCursor: last ? writeCursor(...keyOf(last)) : null };
}
