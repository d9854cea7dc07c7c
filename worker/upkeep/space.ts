import {
  listPartitions,
  listWaste,
  partitionContents,
  shrinkPartition,
} from '../../core/events/partitions.ts';
import type { Services } from '../../core/services.ts';

/** Rewrites a partition that lost rows once it is half empty, or else when that falls due. */
export async function reclaimSpace({ db }: Services, now: number): Promise<void> {
  const waste = await listWaste(db);
  if (waste.length === 0) return;
  for (const partition of await listPartitions(db)) {
    const noted = waste.find(({ kind, day }) => kind === partition.kind && day === partition.day);
    if (!noted) continue;
    const held = (await partitionContents(db, partition)).reduce((sum, { bytes }) => sum + bytes, 0);
    if (held < partition.bytes / 2 || noted.dueAt.getTime() <= now) await shrinkPartition(db, partition);
  }
}
