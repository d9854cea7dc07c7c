import { isError, read } from '../copy.ts';
import { CRITICAL, DEBUG, INFO, readRank } from '../level.ts';
import type { Fields } from '../record.ts';
import { forward } from './bridge.ts';

export interface PinoOptions {
  /** The logger for lines with no `name`. The default is `pino`. */
  logger?: string;
  /** As given to pino. */
  messageKey?: string;
  errorKey?: string;
}

/** Pino's levels run from 10 for trace to 60 for fatal. */
function rankOfLevel(level: unknown): number {
  if (typeof level !== 'number') return readRank(level) ?? INFO;
  return Math.min(Math.max(Math.floor(level / 10) * 10 - 10, DEBUG), CRITICAL);
}

/** The live error has its causes and its identity, but pino's `redact` has seen only the line's copy. */
function errorOf(written: unknown, live: unknown): unknown {
  if (!isError(written)) return undefined;
  const { type, message, stack, aggregateErrors, ...properties } = written as unknown as Fields;
  const isUnchanged =
    isError(live) &&
    String(message).startsWith(live.message) &&
    Object.keys(live).every(
      (key) => /^(?:name|message|stack|cause|errors)$/.test(key) || isSame(properties[key], read(live, key)),
    );
  return isUnchanged ? live : { name: type, message, stack, errors: aggregateErrors, ...properties };
}

function isSame(written: unknown, live: unknown): boolean {
  try {
    return JSON.stringify(written) === JSON.stringify(live);
  } catch {
    return false;
  }
}

/** A destination for pino: `pino(triplineStream())`, or one stream of `pino.multistream`. */
export function triplineStream(options: PinoOptions = {}): { write(line: string): void } {
  const { logger = 'pino', messageKey = 'msg', errorKey = 'err' } = options;
  const stream = {
    // Asks pino to leave the level and the logged object on the stream before each write.
    [Symbol.for('pino.metadata')]: true,
    lastLevel: undefined as number | undefined,
    lastObj: undefined as unknown,
    write(line: string): void {
      let parsed: Fields;
      try {
        parsed = { ...JSON.parse(line) };
      } catch {
        parsed = { [messageKey]: line };
      }
      const {
        level,
        time: _time,
        pid: _pid,
        hostname: _host,
        name,
        [messageKey]: message,
        ...fields
      } = parsed;
      const { lastObj } = stream;
      const live = isError(lastObj) ? lastObj : (read(lastObj, errorKey) ?? read(lastObj, 'error'));
      // Pino has no serialiser for `error`, and writes an Error there as its few own properties.
      const error =
        errorOf(fields[errorKey], live) ??
        (isError(live) && typeof fields.error === 'object' ? live : undefined);
      if (error) delete fields[errorKey in fields ? errorKey : 'error'];
      forward(
        typeof name === 'string' ? name : logger,
        rankOfLevel(stream.lastLevel ?? level),
        {
          message: message ?? (error ? undefined : '(no message)'),
          fields,
          thrown: error ? { error } : undefined,
        },
        live,
      );
    },
  };
  return stream;
}
