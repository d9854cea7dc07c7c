import { copy } from '../copy.ts';
import type { Fields, LogRecord } from '../record.ts';
import { plainKey } from '../scrub/keys.ts';
import type { Scrubber } from '../scrub/scrubber.ts';
import { put } from '../scrub/walk.ts';
import { runtime } from './runtime.ts';
import { currentScope, type RequestSource } from './scope.ts';

const BODY_SIZE = 48_000;
const MAX_LISTED = 100;

/** No names stands for all, so it wins over any list. */
function union(earlier: string[] | undefined, names: string[]): string[] {
  return earlier?.length === 0 || names.length === 0 ? [] : [...(earlier ?? []), ...names];
}

/**
 * Wraps a function so that the named local variables, its own and those of what it calls, are masked.
 * With no names, all of them are.
 */
export function sensitiveVariables<F extends (...args: never[]) => unknown>(fn: F, ...names: string[]): F {
  // The capture of locals knows this function by its name.
  return function withSensitiveVariables(this: unknown, ...args: never[]): unknown {
    const storage = runtime.declaredVariables;
    const call = (): unknown => fn.apply(this, args);
    return storage ? storage.run(union(storage.getStore(), names), call) : call();
  } as F;
}

/**
 * Masks the named parameters of a request, in its body, query and path. With no names, all of them.
 * Call it inside a handler, or give its result to a route as middleware or as an `onRequest` hook.
 */
export function sensitiveParameters(
  ...names: string[]
): (request: unknown, response: unknown, next: () => void) => void {
  const declare = (): void => {
    const request = currentScope().work?.request;
    if (request) request.declared = union(request.declared, names);
  };
  declare();
  return (_request, _response, next) => {
    declare();
    next();
  };
}

/** Masks the declared keys of copied data, at any depth. Gives their paths, and adds their values to `known`. */
export function maskDeclared(
  data: unknown,
  names: string[],
  path: string,
  substitute: string,
  known: unknown[],
): string[] {
  if (typeof data !== 'object' || data === null) return [];
  const wanted = names.map(plainKey);
  return Object.entries(data).flatMap(([key, value]) => {
    if (names.length > 0 && !wanted.includes(plainKey(key))) {
      return maskDeclared(value, names, `${path}.${key}`, substitute, known);
    }
    // Wrapped in an object, a value counts elsewhere only if it is distinctive: most of "everything" is not.
    known.push(names.length > 0 ? value : { value });
    put(data as Fields, key, substitute);
    return [`${path}.${key}`];
  });
}

function maskUrl(url: string, source: RequestSource, scrubber: Scrubber, known: unknown[]): string {
  const names = source.declared?.map(plainKey);
  const isDeclared = (name: string): boolean =>
    names !== undefined && (names.length === 0 || names.includes(plainKey(name)));
  const hide = (value: string): string => {
    known.push(names?.length === 0 ? { value } : value);
    return scrubber.substitute;
  };
  let [path = '', query] = url.split(/\?(.*)/s);
  for (const [name, value] of Object.entries(source.params() ?? {})) {
    if (typeof value !== 'string' || !value || !(isDeclared(name) || scrubber.masks(name, value))) continue;
    const hidden = hide(value);
    path = path.replace(/[^/]+/g, (segment) =>
      segment === value || segment === encodeURIComponent(value) ? hidden : segment,
    );
  }
  if (query === undefined) return path;
  query = query
    .split('&')
    .map((pair) => {
      const [[name, value] = ['', '']] = new URLSearchParams(pair);
      // `user[pin]` is named by its last part.
      const isHidden = value && (isDeclared(name) || isDeclared(/\[(\w+)\]$/.exec(name)?.[1] ?? name));
      return isHidden ? `${pair.slice(0, pair.indexOf('='))}=${hide(value)}` : pair;
    })
    .join('&');
  return `${path}?${query}`;
}

function sensitiveValues(data: unknown, scrubber: Scrubber): unknown[] {
  if (typeof data !== 'object' || data === null) return [];
  return Object.entries(data).flatMap(([key, value]) =>
    scrubber.masks(key, value) ? [value] : sensitiveValues(value, scrubber),
  );
}

function bodySecrets(source: RequestSource, scrubber: Scrubber): unknown[] {
  const { declared, secrets } = source;
  const body = source.body();
  if (secrets && secrets.body === body && secrets.declared === declared && secrets.scrubber === scrubber)
    return secrets.values;
  const copied = copy(body, { left: BODY_SIZE });
  const values = sensitiveValues(copied, scrubber);
  if (declared) maskDeclared(copied, declared, '', scrubber.substitute, values);
  source.secrets = { body, declared, scrubber, values };
  return values;
}

/** Masks a request's declared parameters in a record, and notes its secrets: any of its records may quote them. */
export function maskParameters(
  record: LogRecord,
  source: RequestSource,
  scrubber: Scrubber,
  known: unknown[],
): void {
  const { declared } = source;
  const { request } = record;
  known.push(...bodySecrets(source, scrubber));
  if (!request) {
    if (declared) maskUrl(source.details().url ?? '', source, scrubber, known);
    return;
  }
  const paths: string[] = [];
  const url = request.url && maskUrl(request.url, source, scrubber, known);
  if (url !== request.url) paths.push('request.url');
  request.url = url;
  if (declared && typeof request.body === 'string') {
    // Its parameters cannot be told apart.
    request.body = scrubber.substitute;
    paths.push('request.body');
  } else if (declared) {
    paths.push(...maskDeclared(request.body, declared, 'request.body', scrubber.substitute, known));
  }
  if (paths.length === 0) return;
  const rule = declared ? 'declared' : 'key';
  record.masked = [
    ...(record.masked ?? []),
    ...paths.slice(0, MAX_LISTED).map((path) => ({ path: scrubber.text(path), rule })),
  ];
}
