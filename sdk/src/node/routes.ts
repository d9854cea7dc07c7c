import { INFO, OFF, readRank } from '../level.ts';
import { lineage, refreshChannels } from '../logger.ts';
import type { LogRecord } from '../record.ts';
import { state, warn } from '../state.ts';
import { runtime } from './runtime.ts';

/** Gives false to leave a record out. It sees the record after scrubbing. */
export type Filter = (record: Readonly<LogRecord>) => unknown;
export type Formatter = (record: Readonly<LogRecord>) => string;

export interface Handler {
  rank: number;
  filters: Filter[];
  format?: Formatter;
  /** The Tripline handler has none. */
  write?(record: LogRecord, text: string): unknown;
}

/** One logger as `configure` left it. */
export interface LoggerSetup {
  rank?: number;
  handlers?: Handler[];
  filters: Filter[];
  propagate: boolean;
}

/** Where the records of one logger go, with all inheritance worked out. */
export interface Route {
  rank: number;
  filters: Filter[];
  /** Handlers in this process. */
  local: Handler[];
  tripline?: Handler;
  /** The least rank that goes to Tripline at once. Lower ones go to the flight recorder. */
  shipRank: number;
}

const DEFAULT_TRIPLINE: Handler = { rank: 0, filters: [] };

function levelOfLogger(names: string[]): { rank: number; isRemote?: boolean } {
  for (const name of names) {
    const remote = runtime.remoteLevels.get(name);
    if (remote) return { rank: remote, isRemote: true };
    const rank =
      state.levels.get(name) ?? runtime.environmentLevels.get(name) ?? runtime.loggers.get(name)?.rank;
    if (rank) return { rank };
  }
  return { rank: readRank(runtime.options.level) ?? INFO };
}

function createRoute(name: string): Route {
  const names = lineage(name);
  const { rank, isRemote } = levelOfLogger(names);
  const filters: Filter[] = [];
  const handlers = new Set<Handler>();
  for (const ancestor of names) {
    const setup = runtime.loggers.get(ancestor);
    filters.push(...(setup?.filters ?? []));
    for (const handler of setup?.handlers ?? (ancestor ? [] : [DEFAULT_TRIPLINE])) handlers.add(handler);
    if (setup?.propagate === false) break;
  }
  const local = [...handlers].filter((handler) => handler.write);
  const tripline = runtime.delivery && [...handlers].find((handler) => !handler.write);
  // Whoever asks for debug in the dashboard wants to see it there, whatever the handler's own level.
  const shipRank = tripline ? Math.max(rank, isRemote && tripline.rank < OFF ? 0 : tripline.rank) : OFF;
  return { rank, filters, local, tripline, shipRank };
}

export function routeOf(name: string): Route {
  let route = runtime.routes.get(name);
  if (!route) {
    route = createRoute(name);
    runtime.routes.set(name, route);
  }
  return route;
}

/** The least rank that any handler of this logger takes. */
export function rankOf(name: string): number {
  runtime.routes.delete(name);
  const { rank, local, shipRank } = routeOf(name);
  return Math.min(shipRank, ...local.map((handler) => Math.max(rank, handler.rank)));
}

/** Reads `TRIPLINE_LEVEL`, such as `warning,shop.checkout=debug`, and makes every logger follow the new setup. */
export function reroute(): void {
  runtime.environmentLevels.clear();
  for (const part of process.env.TRIPLINE_LEVEL?.match(/[^,]+/g) ?? []) {
    const [level, name = ''] = part
      .split('=')
      .map((text) => text.trim())
      .reverse();
    const rank = readRank(level);
    if (rank) runtime.environmentLevels.set(name, rank);
    else warn(`TRIPLINE_LEVEL names no level in "${part}"`);
  }
  refreshChannels();
}
