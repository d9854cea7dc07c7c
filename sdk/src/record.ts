import type { Level } from './level.ts';

export type Fields = { [key: string]: unknown };

export interface Frame {
  file?: string;
  function?: string;
  line?: number;
  column?: number;
  inApp?: boolean;
  /** The failing line, with the lines around it in `before` and `after`. */
  source?: string;
  before?: string[];
  after?: string[];
  locals?: Fields;
  /** Names the source map of `file`. */
  debugId?: string;
}

export interface Exception {
  type?: string;
  message?: string;
  code?: string;
  stack?: string;
  /** Innermost first. */
  frames?: Frame[];
  cause?: Exception;
  errors?: Exception[];
  /** The error's other own properties, such as `status` or `syscall`. */
  properties?: Fields;
  /** False when nothing caught it. */
  handled?: boolean;
}

export interface RequestDetails {
  method?: string;
  url?: string;
  route?: string;
  headers?: Fields;
  body?: unknown;
  ip?: string;
  durationMs?: number;
}

export interface User {
  id?: string | number;
  email?: string;
  [key: string]: unknown;
}

export interface Masked {
  path: string;
  rule: string;
}

/** What filters and handlers see, and what goes on the wire: plain JSON that shares nothing with the caller. */
export interface LogRecord {
  /** Errors have one; the server gives the others theirs. */
  id?: string;
  /** ISO 8601. */
  time: string;
  level: Level;
  /** Empty for the root logger. */
  logger: string;
  message?: string;
  template?: string;
  status?: number;
  attributes?: Fields;
  exception?: Exception;
  request?: RequestDetails;
  user?: User;
  environment?: string;
  release?: string;
  host?: string;
  runtime?: { name: string; version?: string };
  requestId?: string;
  traceId?: string;
  spanId?: string;
  fingerprint?: string[];
  /** Held back by the flight recorder, and shipped because its scope failed. */
  replayed?: boolean;
  masked?: Masked[];
  /** Set when something was cut to fit a limit. */
  trimmed?: boolean;
}
