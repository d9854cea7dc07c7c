import type { RequestDetails } from './record.ts';

/** The first value of a request's header, whatever its letter case. `name` is in lower case. */
export function headerOf(request: RequestDetails | undefined, name: string): string | undefined {
  const [, given] = Object.entries(request?.headers ?? {}).find(([key]) => key.toLowerCase() === name) ?? [];
  const value = Array.isArray(given) ? given[0] : given;
  return typeof value === 'string' ? value.trim() : undefined;
}
