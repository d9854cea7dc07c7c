import { logQuery, type QueryOptions } from './query.ts';

interface LogEvent {
  query: { sql: string; parameters: readonly unknown[] };
  queryDurationMillis: number;
  error?: unknown;
}

/** `new Kysely({ dialect, log: triplineLog() })`. */
export function triplineLog(options: QueryOptions = {}): (event: LogEvent) => void {
  return ({ query, queryDurationMillis, error }) =>
    logQuery(
      { statement: query.sql, parameters: query.parameters, durationMs: queryDurationMillis, error },
      options,
    );
}
