import type { Paging } from '../../core/alerts/history.ts';
import { readCursor, writeCursor } from '../cursor.ts';
import type { Page } from '../schemas.ts';

export interface PageQuery {
  limit: number;
  cursor?: string;
}

/** One page of rows that `list` gives by falling id. */
export async function readPage<T extends { id: number }>(
  { limit, cursor }: PageQuery,
  list: (paging: Paging) => Promise<T[]>,
): Promise<Page<T>> {
  const [before] = cursor ? readCursor(cursor, 1) : [];
  const rows = await list({ limit: limit + 1, before });
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return { items: rows.slice(0, limit), nextCursor: last ? writeCursor(last.id) : null };
}
