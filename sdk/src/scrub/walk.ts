import type { Fields } from '../record.ts';

/** `prose` is free text, `code` a source line, and `name` a label that events are grouped and filtered by. */
export type TextKind = 'prose' | 'code' | 'name';

export interface Visitor {
  /** The keys that lead to the value being visited. */
  path: (string | number)[];
  text(text: string, kind: TextKind): string;
  number(value: number): unknown;
  key(key: string): string;
  isSensitive(key: string): boolean;
  /** Gives what stands in place of a value under a sensitive key. */
  secret(value: unknown, key: string): unknown;
}

/** `own` parts are ours and are never touched; `data` is the user's, so its keys mean something. */
type Part = TextKind | 'own' | 'data' | 'structure';

/** The meaning of each key of a record, an exception, a frame, a request and a breadcrumb. Any other is `data`. */
const PARTS = new Map<string, Part>(
  Object.entries({
    own: 'id time level traceId spanId debugId masked status line column durationMs',
    structure: 'exception cause errors frames generated request breadcrumbs runtime',
    prose: 'message stack url fingerprint',
    code: 'source before after',
    name: 'logger environment release host requestId type code file function module method route name version',
  }).flatMap(([part, keys]) => keys.split(' ').map((key): [string, Part] => [key, part as Part])),
);

/** Visits every part of a record that came from a user, and changes it in place. */
export function walkRecord(node: Fields, visitor: Visitor): void {
  for (const key in node) {
    const value = node[key];
    const part = PARTS.get(key) ?? 'data';
    if (part === 'own' || value === undefined) continue;
    visitor.path.push(key);
    const isSecret = part === 'data' && typeof value === 'string' && visitor.isSensitive(key);
    const next = isSecret ? visitor.secret(value, key) : walkValue(value, part, visitor);
    if (next !== value) put(node, key, next);
    visitor.path.pop();
  }
}

function walkValue(value: unknown, part: Exclude<Part, 'own'>, visitor: Visitor): unknown {
  if (typeof value === 'string')
    return visitor.text(value, part === 'code' || part === 'name' ? part : 'prose');
  if (typeof value === 'number') return visitor.number(value);
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) walkList(value, part, visitor);
  else if (part === 'structure') walkRecord(value as Fields, visitor);
  else walkData(value as Fields, visitor);
  return value;
}

function walkList(list: unknown[], part: Exclude<Part, 'own'>, visitor: Visitor): void {
  // Keys also stand in lists: `[[name, value]]`, Node's raw headers, and `['--password', value]`.
  const parent = visitor.path.at(-1);
  const isPairs = typeof parent === 'number' ? list.length === 2 : /headers$/i.test(parent ?? '');
  for (let index = 0; index < list.length; index++) {
    const key = part === 'data' ? list[index - 1] : undefined;
    const isSecret =
      typeof key === 'string' &&
      ((isPairs && index % 2 === 1) || /^--[\w-]+$/.test(key)) &&
      visitor.isSensitive(key);
    visitor.path.push(index);
    list[index] = isSecret ? visitor.secret(list[index], key) : walkValue(list[index], part, visitor);
    visitor.path.pop();
  }
}

function walkData(data: Fields, visitor: Visitor): void {
  let renamed = 0;
  for (const key of Object.keys(data)) {
    const value = data[key];
    let shownKey = visitor.key(key);
    if (shownKey !== key) {
      delete data[key];
      if (Object.hasOwn(data, shownKey)) shownKey += ` (${++renamed})`;
    }
    // `{name: 'password', value: 'x'}` is a pair too.
    const label = key === 'value' ? (data.name ?? data.key ?? data.field ?? data.path ?? key) : key;
    const meaning = typeof label === 'string' && visitor.isSensitive(label) ? label : undefined;
    visitor.path.push(shownKey);
    const next = meaning === undefined ? walkValue(value, 'data', visitor) : visitor.secret(value, meaning);
    if (next !== value || shownKey !== key) put(data, shownKey, next);
    visitor.path.pop();
  }
}

/** Sets an own property, even one named `__proto__`. */
export function put(target: Fields, key: string, value: unknown): void {
  if (key !== '__proto__') target[key] = value;
  else Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}
