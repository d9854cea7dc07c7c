export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const UNITS: Record<string, number> = { ms: 1, s: SECOND, m: MINUTE, h: HOUR, d: DAY };

/** Reads `30s`, `15m`, `1h` or `30d` as milliseconds. */
export function readDuration(text: string): number | undefined {
  const [, amount, unit = ''] = /^(\d{1,5}(?:\.\d+)?)(ms|[smhd])$/.exec(text.trim().toLowerCase()) ?? [];
  const size = UNITS[unit];
  return size === undefined ? undefined : Math.round(Number(amount) * size);
}

const ISO = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?) ?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i;
const FIRST = Date.parse('0001-01-01T00:00:00Z');
const LAST = Date.parse('9999-12-31T23:59:59Z');

/** Reads ISO 8601 (UTC when it has no zone), or an epoch in seconds to nanoseconds, as milliseconds. */
export function readTime(value: string | number): number | undefined {
  const time = typeof value === 'number' ? fromEpoch(value) : fromText(value);
  return time >= FIRST && time <= LAST ? time : undefined;
}

function fromText(text: string): number {
  if (text.length === 24 && text[10] === 'T' && text[23] === 'Z') return Date.parse(text);
  if (/^\d{9,19}(\.\d+)?$/.test(text)) return fromEpoch(Number(text));
  const [, date, clock = '00:00', zone = 'Z'] = ISO.exec(text) ?? [];
  if (!date) return Number.NaN;
  return Date.parse(`${date}T${clock.replace(',', '.')}${zone.length === 3 ? `${zone}:00` : zone}`);
}

function fromEpoch(value: number): number {
  if (value < 1e11) return Math.round(value * 1000);
  if (value < 1e14) return Math.floor(value);
  return Math.floor(value / (value < 1e17 ? 1e3 : 1e6));
}

/** Rejects when `work` takes too long. The work itself goes on. */
export async function withDeadline<T>(work: Promise<T>, ms: number, what: string): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error(`${what} did not answer within ${ms / SECOND} s`)), ms);
  });
  try {
    return await Promise.race([work, late]);
  } finally {
    clearTimeout(timer);
  }
}
