import type { EventFilter } from '../../core/events/filter.ts';
import type { Reading } from '../../core/events/reading.ts';
import { withAncestors } from '../../core/events/series.ts';
import { tallyEvents } from '../../core/events/tally.ts';
import type { Facets } from './schemas.ts';

const FIELDS = ['logger', 'level', 'status', 'environment', 'release', 'host'] as const;
const MAX_VALUES = 500;
const MAX_TREE_DEPTH = 10;

export async function readFacets(reading: Reading, projectId: number, filter: EventFilter): Promise<Facets> {
  const rows = await tallyEvents(reading, projectId, filter, { by: FIELDS });

  function facet(field: (typeof FIELDS)[number]): Facets['logger'] {
    const counts = new Map<string, number>();
    for (const row of rows) {
      const value = String(row[field] ?? '');
      for (const name of field === 'logger' ? withAncestors(value, MAX_TREE_DEPTH) : [value]) {
        if (name) counts.set(name, (counts.get(name) ?? 0) + row.count);
      }
    }
    return [...counts]
      .map(([value, count]) => ({ value, count }))
      .sort((a, b) => b.count - a.count || (a.value < b.value ? -1 : 1))
      .slice(0, MAX_VALUES);
  }

  return {
    count: rows.reduce((sum, { count }) => sum + count, 0),
    logger: facet('logger'),
    level: facet('level'),
    status: facet('status'),
    environment: facet('environment'),
    release: facet('release'),
    host: facet('host'),
  };
}
