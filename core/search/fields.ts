import { levelRank } from '../records/level.ts';
import type { Fields, LogRecord } from '../records/record.ts';
import { SEARCHED_FIELDS } from './texts.ts';

const SHORT_NAMES = new Map([
  ['duration', 'request.durationMs'],
  ['url', 'request.url'],
  ['method', 'request.method'],
  ['route', 'request.route'],
  ['ip', 'request.ip'],
  ['type', 'exception.type'],
  ['code', 'exception.code'],
]);
const EXCEPTION_FIELD = /^exception(\.cause)*\.(type|message|code|stack|properties(\..+)?)$/;
const PROSE_FIELD = /^(message|template|url|request\.url|exception(\.cause)*\.(message|stack))$/;

/** Whether `field:value` looks for words in the field. Any other field must equal the value. */
export function isProse(field: string): boolean {
  return PROSE_FIELD.test(field);
}

/** Whether the name can only be meant as a field. `localhost:5432` may just as well be text. */
export function isBuiltIn(field: string): boolean {
  return field === 'status' || SHORT_NAMES.has(field) || isRecordPath(field);
}

function isRecordPath(field: string): boolean {
  return (
    SEARCHED_FIELDS.some((name) => field === name || field.startsWith(`${name}.`)) ||
    EXCEPTION_FIELD.test(field)
  );
}

/** Follows a dotted path through objects and lists. A key may itself hold dots, as `http.method` does. */
function collect(value: unknown, path: string, found: unknown[]): void {
  if (typeof value !== 'object' || value === null) return;
  if (Array.isArray(value)) {
    for (const item of value) collect(item, path, found);
    return;
  }
  if (Object.hasOwn(value, path)) found.push((value as Fields)[path]);
  for (let dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
    const key = path.slice(0, dot);
    if (Object.hasOwn(value, key)) collect((value as Fields)[key], path.slice(dot + 1), found);
  }
}

/** Makes a reader of the values that a name stands for: the built-in field, and the attribute of that name. */
export function fieldReader(field: string): (record: LogRecord) => unknown[] {
  if (field === 'level') return (record) => [levelRank(record.level)];
  if (field === 'status') return (record) => [record.status];
  const path = SHORT_NAMES.get(field) ?? (isRecordPath(field) ? field : undefined);
  return (record) => {
    const found: unknown[] = [];
    if (path) collect(record, path, found);
    collect(record.attributes, field, found);
    return found;
  };
}
