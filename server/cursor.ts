import { Refusal } from '../core/errors.ts';
import type { Page } from './schemas.ts';

/** A cursor is the sort key of the last item: a few whole numbers. */
export function writeCursor(...key: number[]): string {
  return key.join('_');
}

export function readCursor(cursor: string, parts: number): number[] {
  const key = cursor.split('_').map((part) => (/^-?\d{1,16}$/.test(part) ? Number(part) : Number.NaN));
  if (key.length === parts && key.every(Number.isSafeInteger)) return key;
  throw new Refusal(400, 'invalid_cursor', 'cursor: must be the nextCursor of an earlier answer.');
}

/** Pages a short list that is already in memory, highest id first. */
export function pageById<T extends { id: number }>(
  all: T[],
  { limit, cursor }: { limit: number; cursor?: string },
): Page<T> {
  const [before = Number.POSITIVE_INFINITY] = cursor ? readCursor(cursor, 1) : [];
  const rest = all.filter(({ id }) => id < before).sort((a, b) => b.id - a.id);
  const last = rest.length > limit ? rest[limit - 1] : undefined;
  return { items: rest.slice(0, limit), nextCursor: last ? writeCursor(last.id) : null };
}
