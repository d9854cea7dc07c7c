import { hashWord } from '../search/words.ts';
import { type Series, type StoredEvent, seriesOf } from './event.ts';

function belongs({ record, issueId, patternId }: StoredEvent, series: Series): boolean {
  return (
    series.patternId === patternId &&
    series.issueId === issueId &&
    series.level === record.level &&
    series.status === (record.status ?? null) &&
    series.host === (record.host ?? null) &&
    series.logger === record.logger &&
    series.release === (record.release ?? null) &&
    series.environment === (record.environment ?? null)
  );
}

const MAX_LIST_LENGTH = 32;

/** The distinct series among some events, and for each event the place of its own. */
export function groupBySeries(events: StoredEvent[]): { series: Series[]; places: number[] } {
  const series: Series[] = [];
  // A pattern has few series, so a short list finds one without building a key. The rest go by key.
  const byPattern = new Map<number | null, number[]>();
  const byKey = new Map<string, number>();

  const places = events.map((event) => {
    const list = byPattern.get(event.patternId) ?? [];
    for (const place of list) if (belongs(event, series[place] as Series)) return place;
    const own = seriesOf(event);
    if (list.length < MAX_LIST_LENGTH) {
      byPattern.set(event.patternId, [...list, series.length]);
      return series.push(own) - 1;
    }
    const key = JSON.stringify(own);
    if (!byKey.has(key)) byKey.set(key, series.push(own) - 1);
    return byKey.get(key) as number;
  });
  return { series, places };
}

/** How a field's value is known to a block's Bloom filter. No word holds a colon, so none is mistaken for it. */
export function hashField(field: keyof Series | 'statusClass', value: string | number): number {
  return hashWord(`${field}:${value}`);
}

/** Stored filters depend on it. */
const INDEXED_LOGGER_DEPTH = 4;

/** A logger and those above it, by default as deep as they are indexed: `shop.cart` gives `shop` and `shop.cart`. */
export function withAncestors(logger: string, maxDepth: number = INDEXED_LOGGER_DEPTH): string[] {
  const parts = logger.split('.', maxDepth);
  return parts.map((_, depth) => parts.slice(0, depth + 1).join('.'));
}

/** Each distinct value of each field, hashed once. */
export function hashSeries(all: Series[]): number[] {
  const distinct = <K extends keyof Series>(field: K): NonNullable<Series[K]>[] =>
    [...new Set(all.map((series) => series[field]))].filter((value) => value != null);
  const plain = ['level', 'status', 'environment', 'release', 'host', 'issueId', 'patternId'] as const;
  return [
    ...plain.flatMap((field) => distinct(field).map((value) => hashField(field, value))),
    ...distinct('status').map((status) => hashField('statusClass', Math.floor(status / 100))),
    ...distinct('logger').flatMap((logger) => withAncestors(logger).map((name) => hashField('logger', name))),
  ];
}
