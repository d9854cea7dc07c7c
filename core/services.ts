import { type LogFn, type Logger, pino } from 'pino';
import type { Config } from './config/config.ts';
import { connect, type Database } from './database/connect.ts';
import { counts } from './metrics/counts.ts';
import { announceError } from './own-errors/logged.ts';

export type Log = Logger;

const ERROR_LEVEL = 50;

/** What a server and a worker both stand on. */
export interface Services {
  config: Config;
  /** The address in use: `DATABASE_URL`, or the embedded database's. */
  databaseUrl: string;
  db: Database;
  /** A small pool of its own for event queries, so that they cannot starve ingest. */
  readDb: Database;
  log: Log;
  close(): Promise<void>;
}

function logAndAnnounce(this: Log, args: Parameters<LogFn>, write: LogFn, level: number): void {
  write.apply(this, args);
  if (level < ERROR_LEVEL) return;
  counts.errorsLogged++;
  const [first, second] = args as unknown[];
  const fields = first instanceof Error ? { err: first } : typeof first === 'object' ? { ...first } : {};
  const message = [first, second].find((part) => typeof part === 'string') ?? 'Tripline failed';
  announceError({ fatal: level > ERROR_LEVEL, message, fields });
}

export function createLog(config: Config): Log {
  return pino(
    {
      level: config.logLevel,
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      hooks: { logMethod: logAndAnnounce },
      // A driver's error can carry its whole client, password included.
      serializers: { err: (error) => ({ message: error?.message, code: error?.code, stack: error?.stack }) },
    },
    process.stderr,
  );
}

export function openServices(config: Config, databaseUrl: string, log: Log = createLog(config)): Services {
  const db = connect(databaseUrl, { connections: 10, waitMs: 5000 });
  const readDb = connect(databaseUrl, { connections: 4, waitMs: config.queryTimeoutMs });
  return {
    config,
    databaseUrl,
    db,
    readDb,
    log,
    close: async () => void (await Promise.all([db.destroy(), readDb.destroy()])),
  };
}
