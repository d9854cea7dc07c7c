/** Least severe first. A level's position is stored, so the order never changes. */
export const LEVELS = ['debug', 'info', 'warning', 'error', 'critical'] as const;
export type Level = (typeof LEVELS)[number];

const SPELLINGS: Record<Level, string[]> = {
  debug: ['debug', 'trace', 'verbose', 'silly', 'fine', 'finer', 'finest', 'dbg'],
  info: ['info', 'information', 'informational', 'notice', 'log', 'http', 'inf'],
  warning: ['warning', 'warn', 'wrn'],
  error: ['error', 'err', 'severe'],
  critical: ['critical', 'crit', 'fatal', 'alert', 'emerg', 'emergency', 'panic'],
};

const BY_SPELLING = new Map(
  LEVELS.flatMap((level) => SPELLINGS[level].map((word) => [word, level] as const)),
);

/** Reads a level in any letter case, or one of its usual synonyms. */
export function readLevel(text: string): Level | undefined {
  return BY_SPELLING.get(text) ?? BY_SPELLING.get(text.trim().toLowerCase());
}

export function levelRank(level: Level): number {
  return LEVELS.indexOf(level);
}
