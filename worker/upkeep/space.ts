import type { Database } from '../../core/database/connect.ts';
import { expireEvents, receivedAtSize } from '../../core/events/expire.ts';
import {
  dropPartition,
  measurePartitions,
  partitionContents,
  type SizedPartition,
} from '../../core/events/partitions.ts';
import { listWaste, noteWaste, shrinkPartition } from '../../core/events/waste.ts';
import type { Services } from '../../core/services.ts';

/** What PostgreSQL adds to a block's own bytes, at most. */
const OVERHEAD = 1.15;
/** What the empty indexes of a partition's blocks take. */
const EMPTY_BYTES = 100_000;

/** About what a partition would take once rewritten without its deleted rows. */
async function liveBytes(db: Database, partition: SizedPartition): Promise<number> {
  const held = (await partitionContents(db, partition)).reduce((sum, { bytes }) => sum + bytes, 0);
  return Math.min(partition.bytes, held * OVERHEAD + EMPTY_BYTES + partition.rollupBytes);
}

/**
 * Holds events under `TRIPLINE_MAX_SIZE`: the oldest logs go first, and errors only when no log is left. It
 * goes by live bytes, so that space which has yet to come back never costs more events.
 */
export async function expireBySize({ db, config, log }: Services, now: number): Promise<void> {
  if (config.maxBytes === undefined) return;
  const all = await measurePartitions(db);
  if (all.reduce((sum, { bytes }) => sum + bytes, 0) <= config.maxBytes) return;

  const partitions: (SizedPartition & { live: number })[] = [];
  for (const partition of all) partitions.push({ ...partition, live: await liveBytes(db, partition) });
  // To a tenth under the limit, so that the next few events do not cause the next rewrite.
  let excess = partitions.reduce((sum, { live }) => sum + live, 0) - config.maxBytes * 0.9;
  if (excess > 0) log.info('Removing the oldest events to stay under TRIPLINE_MAX_SIZE');

  for (const partition of partitions.sort((a, b) => b.kind.localeCompare(a.kind) || a.day - b.day)) {
    if (excess >= partition.live) await dropPartition(db, partition);
    else if (excess > 0) {
      const before = await receivedAtSize(db, partition, Math.ceil(excess / OVERHEAD));
      for (const { projectId } of await partitionContents(db, partition)) {
        await expireEvents(db, projectId, partition.kind, before ?? 0);
      }
      await noteWaste(db, partition, new Date(now));
    } else if (partition.live < partition.bytes * 0.95) await noteWaste(db, partition, new Date(now));
    excess -= partition.live;
  }
}

/** Rewrites a partition that lost rows once it is half empty, or else when that falls due. */
export async function reclaimSpace({ db }: Services, now: number): Promise<void> {
  const waste = await listWaste(db);
  if (waste.length === 0) return;
  for (const partition of await measurePartitions(db)) {
    const noted = waste.find(({ kind, day }) => kind === partition.kind && day === partition.day);
    if (noted && (noted.dueAt.getTime() <= now || (await liveBytes(db, partition)) < partition.bytes / 2)) {
      if (!(await shrinkPartition(db, noted))) return;
    }
  }
}
