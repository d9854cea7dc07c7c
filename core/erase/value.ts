import type { LogRecord } from '../records/record.ts';

export const MASK = '**********';

/** A value that a size limit cut short still counts from this many characters on. */
const SHORTEST_START = 6;
/** Below these, names are the app's own, and anything may be a number. */
const FREE_FORM = new Set(['attributes', 'headers', 'body', 'locals', 'properties', 'user']);
/** Outside free-form parts, these have a fixed form that readers rely on. */
const FIXED = new Set(['id', 'time', 'level']);

const inJson = (text: string): string => JSON.stringify(text).slice(1, -1);

/** As it is, in an address, in a form's body, and in JSON that was logged as text. The longest comes first. */
function formsOf(value: string): string[] {
  const encoded = encodeURIComponent(value);
  const inForm = new URLSearchParams({ '': value }).toString().slice(1);
  return [...new Set([value, encodeURI(value), encoded, inForm, inJson(value)])].sort(
    (a, b) => b.length - a.length,
  );
}

function maskForm(text: string, form: string): string {
  const masked = text.replaceAll(form, MASK);
  if (!masked.endsWith('…')) return masked;
  const start = form.slice(0, SHORTEST_START);
  for (
    let at = masked.indexOf(start, masked.length - form.length);
    at >= 0;
    at = masked.indexOf(start, at + 1)
  ) {
    if (form.startsWith(masked.slice(at, -1))) return `${masked.slice(0, at)}${MASK}…`;
  }
  return masked;
}

export interface ValueMasker {
  /** False only for a record's JSON that does not hold the value. */
  mayHold(line: string): boolean;
  record(record: LogRecord): LogRecord;
}

export function createValueMasker(value: string): ValueMasker {
  const forms = formsOf(value);
  const starts = forms.map((form) => inJson(form.slice(0, SHORTEST_START).replace(/\p{Cs}$/u, '')));
  const maskText = (text: string): string => forms.reduce(maskForm, text);

  function mask(part: unknown, isFree: boolean): unknown {
    if (typeof part === 'string') return maskText(part);
    if (typeof part === 'number') return isFree && String(part).includes(value) ? MASK : part;
    if (typeof part !== 'object' || part === null) return part;
    if (Array.isArray(part)) return part.map((item) => mask(item, isFree));
    return Object.fromEntries(
      Object.entries(part).map(([name, inner]) => {
        if (isFree) return [maskText(name), mask(inner, true)];
        return [name, FIXED.has(name) ? inner : mask(inner, FREE_FORM.has(name))];
      }),
    );
  }

  return {
    mayHold: (line) => starts.some((start) => line.includes(start)),
    record: (record) => mask(record, false) as LogRecord,
  };
}
