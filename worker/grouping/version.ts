import type { Frame, LogRecord } from '../../core/records/record.ts';

/** Records whose `parts` are equal belong together. */
export interface GroupKey {
  parts: string[];
  reason: string;
}

/** One grouping algorithm. Once released, the keys that it gives never change. */
export interface Version {
  number: number;
  /** Strongest first. `isSkipped` tells the frames that the project's rules pass over. */
  keys(record: LogRecord, isSkipped: (frame: Frame) => boolean): GroupKey[];
}
