import type { Tx } from '../../core/database/connect.ts';
import type { LogRecord } from '../../core/records/record.ts';
import type { Services } from '../../core/services.ts';

export interface SourceMapper {
  /** Moves each error's frames to the original source, and returns the errors whose record it changed. */
  map<T extends { record: LogRecord }>(tx: Tx, projectId: number, errors: T[]): Promise<T[]>;
}

export function createSourceMapper(_services: Services): SourceMapper {
  return { map: async () => [] };
}
