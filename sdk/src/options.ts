import type { Threshold } from './level.ts';
import type { LogRecord } from './record.ts';
import type { ScrubOptions } from './scrub/scrubber.ts';

/** Changes a record in place or gives another; `null` drops it. If it throws, the record is dropped. */
// biome-ignore lint/suspicious/noConfusingVoidType: a hook that changes the record in place returns nothing
export type RecordHook = (record: LogRecord) => LogRecord | null | undefined | void;

/** The options that Node and browsers share. */
export interface CommonOptions {
  /** Without one, nothing is sent. */
  dsn?: string;
  release?: string;
  environment?: string;
  /** The root logger's level. The default is `info`. */
  level?: Threshold;
  scrub?: ScrubOptions;
  /** Sees each scrubbed record on its way to Tripline. What it adds is scrubbed too. */
  beforeSend?: RecordHook;
  /** Report uncaught errors and unhandled rejections. On by default. */
  captureUncaught?: boolean;
}
