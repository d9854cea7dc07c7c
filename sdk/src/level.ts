export const DEBUG = 10;
export const INFO = 20;
export const WARNING = 30;
export const ERROR = 40;
export const CRITICAL = 50;
export const OFF = 100;

export type Level = 'debug' | 'info' | 'warning' | 'error' | 'critical';

/** A level as a setting takes it: with the usual synonyms, or `off`. */
export type Threshold = Level | 'trace' | 'notice' | 'warn' | 'fatal' | 'off';

const RANKS: Record<Threshold, number> = {
  trace: DEBUG,
  debug: DEBUG,
  info: INFO,
  notice: INFO,
  warn: WARNING,
  warning: WARNING,
  error: ERROR,
  fatal: CRITICAL,
  critical: CRITICAL,
  off: OFF,
};

const NAMES: Level[] = ['debug', 'info', 'warning', 'error', 'critical'];

/** Reads a level in any letter case. Undefined for anything else. */
export function readRank(level: unknown): number | undefined {
  const rank = typeof level === 'string' && RANKS[level.toLowerCase() as Threshold];
  return typeof rank === 'number' ? rank : undefined;
}

export function requireRank(level: unknown, setting: string): number {
  const rank = readRank(level);
  if (rank) return rank;
  throw new TypeError(`Tripline: ${setting} must be ${NAMES.join(', ')} or off, not "${String(level)}"`);
}

export function levelOf(rank: number): Level {
  return NAMES[rank / 10 - 1] ?? 'critical';
}
