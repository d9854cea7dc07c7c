import type { Block } from './block.ts';
import type { Kind, Series } from './event.ts';

export type BlockRow = Block & { projectId: number };

/** How many events of one series, received on one day, have their own time in one hour. */
export interface RollupRow extends Omit<Series, 'level'> {
  projectId: number;
  day: number;
  /** Hours since 1970. */
  hour: number;
  /** A hash of the series, whose names may be too long for an index. */
  key: string;
  level: number;
  count: number;
}

declare module '../database/tables.ts' {
  interface Tables {
    error_blocks: BlockRow;
    log_blocks: BlockRow;
    error_rollups: RollupRow;
    log_rollups: RollupRow;
  }
}

export const blocksTable = (kind: Kind): `${Kind}_blocks` => `${kind}_blocks`;
export const rollupsTable = (kind: Kind): `${Kind}_rollups` => `${kind}_rollups`;
