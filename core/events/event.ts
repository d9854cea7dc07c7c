import type { Level } from '../records/level.ts';
import type { LogRecord } from '../records/record.ts';

/** Errors and logs are stored alike, in tables of their own, and kept for different times. */
export const KINDS = ['error', 'log'] as const;
export type Kind = (typeof KINDS)[number];

/** A stored record. */
export interface StoredEvent {
  record: LogRecord;
  /** Grows in storing order within a project. It orders events of the same millisecond. */
  seq: number;
  received: number;
  /** The ids given at storing. After a merge, readers follow them to the issue or pattern that is shown. */
  issueId: number | null;
  patternId: number | null;
}

/** A stored event with its record's JSON, which is what a block holds. */
export interface EventLine extends StoredEvent {
  line: string;
}

/** The fields by which events are filtered and counted without reading them. */
export interface Series {
  logger: string;
  level: Level;
  status: number | null;
  environment: string | null;
  release: string | null;
  host: string | null;
  issueId: number | null;
  patternId: number | null;
}

export function seriesOf({ record, issueId, patternId }: Omit<StoredEvent, 'seq' | 'received'>): Series {
  return {
    logger: record.logger,
    level: record.level,
    status: record.status ?? null,
    environment: record.environment ?? null,
    release: record.release ?? null,
    host: record.host ?? null,
    issueId,
    patternId,
  };
}

/** A place on a project's timeline. */
export interface Position {
  time: number;
  seq: number;
}

export function positionOf(event: StoredEvent): Position {
  return { time: event.record.time, seq: event.seq };
}

export function comparePositions(a: Position, b: Position): number {
  return a.time - b.time || a.seq - b.seq;
}
