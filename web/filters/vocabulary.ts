import type { Event, Facets } from '../../server/events/schemas.ts';
import { flatten } from '../events/flatten.ts';
import { LEVELS } from '../ui/Level.tsx';
import type { Vocabulary } from './completion.ts';
import { withStatusClasses } from './facets.ts';
import { searchName } from './filters.ts';

const SAMPLE = 200;
const LONGEST_VALUE = 80;

/** What search can complete: the built-in fields, the facets' values, and what the listed events hold. */
export function vocabularyOf(facets: Facets | undefined, events: Event[] = []): Vocabulary {
  const known = new Map<string, Set<string>>();
  function learn(name: string, ...values: unknown[]): void {
    const usable = values.map((value) => String(value ?? '')).filter((v) => v && v.length <= LONGEST_VALUE);
    known.set(
      name,
      usable.reduce((set, value) => set.add(value), known.get(name) ?? new Set<string>()),
    );
  }

  learn('level', ...LEVELS);
  for (const name of ['logger', 'status', 'environment', 'release', 'host'] as const) {
    const values = facets?.[name] ?? [];
    learn(name, ...(name === 'status' ? withStatusClasses(values) : values).map(({ value }) => value));
  }
  for (const name of ['user.id', 'user.email', 'route', 'method', 'url', 'duration', 'type', 'message'])
    learn(name);
  for (const { attributes, user, request, exception } of events.slice(0, SAMPLE)) {
    learn('route', request?.route);
    learn('method', request?.method);
    learn('type', exception?.type);
    for (const { path, value } of flatten({ attributes, user }, '', 50)) learn(searchName(path), value);
  }
  return new Map([...known].map(([name, values]) => [name, [...values]]));
}
