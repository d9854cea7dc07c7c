import { newId } from '../id.ts';
import type { Fields, LogRecord, RequestDetails, User } from '../record.ts';
import type { Scrubber } from '../scrub/scrubber.ts';
import { state } from '../state.ts';
import { runtime } from './runtime.ts';
import type { AddedScrubbing } from './scrubbing.ts';

/** A record that is not scrubbed yet, with what is needed to scrub it. */
export interface Draft {
  record: LogRecord;
  scope: Scope;
  /** Declared secrets, to be masked wherever they stand. */
  known: unknown[];
}

/** The live request behind a scope. */
export interface RequestSource {
  details(): RequestDetails;
  /** The route's parameters, which stand in the URL without their names. */
  params(): Fields | undefined;
  body(): unknown;
  /** The secrets in `body`, found once for all of the request's records. */
  secrets?: { body: unknown; declared?: string[]; scrubber: Scrubber; values: unknown[] };
  /** What the route threw. */
  thrown?: { error: unknown };
  /** The names that `sensitiveParameters` declared; none means all. */
  declared?: string[];
}

/** One request or job. Nested scopes share it. */
export interface Work {
  requestId: string;
  traceId?: string;
  spanId?: string;
  request?: RequestSource;
  isOpen: boolean;
  /** The flight recorder, oldest first. */
  held: Draft[];
  /** The id of the event for each error that was reported. */
  reported?: Map<unknown, string>;
  /** A reported error that waits for the request's status, and the timer that ends the wait. */
  waiting?: { record: LogRecord; timer: NodeJS.Timeout };
  /** The id of the event that tells of this work's failure, once someone has asked for it. */
  reference?: string;
  hasSecurityRecord?: boolean;
}

export interface Scope {
  work?: Work;
  user?: User;
  fields?: Fields[];
  scrubbing?: AddedScrubbing;
}

export function currentScope(): Scope {
  return runtime.scopes?.getStore() ?? runtime.globalScope;
}

export function runInScope<T>(scope: Scope, run: () => T): T {
  runtime.scopes ??= new (process.getBuiltinModule('node:async_hooks').AsyncLocalStorage)();
  return runtime.scopes.run(scope, run);
}

export function openWork(requestId: string): Work {
  state.recording++;
  return { requestId, isOpen: true, held: [] };
}

export function closeWork(work: Work): void {
  if (work.isOpen) state.recording--;
  work.isOpen = false;
}

/** Calls `run`, and then `ended` once its result has settled. What it throws remembers the scope. */
export function watchScope<T>(scope: Scope, run: () => T, ended?: () => void): T {
  const failed = (error: unknown): never => {
    const isObject = typeof error === 'object' && error !== null;
    // The innermost scope knows most.
    if (isObject && runtime.thrownFrom.get(error)?.work !== scope.work) runtime.thrownFrom.set(error, scope);
    throw error;
  };
  let result: T | undefined;
  let hasReturned = false;
  try {
    result = runInScope(scope, run);
    hasReturned = true;
  } catch (error) {
    failed(error);
  } finally {
    if (!hasReturned || !(result instanceof Promise)) ended?.();
  }
  return (result instanceof Promise ? result.catch(failed).finally(ended) : result) as T;
}

/**
 * Runs a function with its own user and fields, which follow it through every `await`. The outermost scope
 * gets a request id and a flight recorder; so does any scope that is given a `requestId`.
 */
export function withScope<T>(run: () => T, options?: { requestId?: string }): T {
  const scope = { ...currentScope() };
  if (scope.work?.isOpen && !options?.requestId) return watchScope(scope, run);
  const work = openWork(String(options?.requestId ?? scope.work?.requestId ?? newId()));
  scope.work = work;
  return watchScope(scope, run, () => closeWork(work));
}

/** Names the user of the current scope. `null` clears it. */
export function setUser(user: User | null | undefined): void {
  currentScope().user = user ?? undefined;
}

/** Adds fields to every later record of the current scope. */
export function setFields(fields: Fields): void {
  const scope = currentScope();
  scope.fields = [{ ...scope.fields?.[0], ...fields }];
}

export function getRequestId(): string | undefined {
  return currentScope().work?.requestId;
}

/** The id of the event that tells of this request's failure, for an error page. Undefined outside a request. */
export function getErrorReference(): string | undefined {
  const { work } = currentScope();
  if (!work?.request) return undefined;
  const { thrown } = work.request;
  const reported = thrown ? work.reported?.get(thrown.error) : work.waiting?.record.id;
  if (reported) return reported;
  work.reference ??= newId();
  return work.reference;
}
