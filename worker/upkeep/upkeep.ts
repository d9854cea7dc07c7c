import { exclusively } from '../../core/database/exclusively.ts';
import { isLockTimeout } from '../../core/database/failures.ts';
import { forgetDrops } from '../../core/drops/drops.ts';
import { dayOf } from '../../core/events/block.ts';
import { joinSmallBlocks } from '../../core/events/join.ts';
import { listPartitions } from '../../core/events/partitions.ts';
import { forgetOldIds } from '../../core/queue/ledger.ts';
import { moveJobsToRedis } from '../../core/queue/left-behind.ts';
import { logFailure, repeat, type Stoppable } from '../../core/repeat.ts';
import type { Services } from '../../core/services.ts';
import { DAY } from '../../core/time.ts';
import { removeDeleted } from './deleted.ts';
import { expireByAge } from './retention.ts';
import { expireBySize, reclaimSpace } from './space.ts';

const EVERY_MS = 10_000;

type Chore = (services: Services, now: number, stopping: AbortSignal) => Promise<void>;

const joinBlocks: Chore = async ({ db }, now, stopping) => {
  for (const partition of await listPartitions(db)) {
    if (partition.day < dayOf(now) - 1) continue;
    // Bounded, so that a busy day cannot keep retention waiting.
    for (let round = 0; round < 50 && !stopping.aborted; round++) {
      if (!(await joinSmallBlocks(db, partition, now))) break;
    }
  }
};

const forgetBookkeeping: Chore = async ({ db }, now) => {
  await forgetOldIds(db, now);
  await forgetDrops(db, new Date(now - 30 * DAY));
};

const fetchLeftJobs: Chore = (services, _now, stopping) => moveJobsToRedis(services, stopping);

const CHORES: Chore[] = [
  fetchLeftJobs,
  expireByAge,
  removeDeleted,
  expireBySize,
  reclaimSpace,
  joinBlocks,
  forgetBookkeeping,
];

/** One round of every chore, by one worker at a time. A chore that fails does not hold up the others. */
export async function runUpkeep(services: Services, now: number, stopping: AbortSignal): Promise<void> {
  await exclusively(services.db, 'upkeep', 'skip', async () => {
    for (const chore of CHORES) {
      if (stopping.aborted) return;
      await chore(services, now, stopping).catch((err) => {
        if (!stopping.aborted && !isLockTimeout(err)) logFailure(services.log, err, `Upkeep (${chore.name})`);
      });
    }
  });
}

export function startUpkeep(services: Services): Stoppable {
  return repeat({ name: 'Upkeep', everyMs: EVERY_MS, log: services.log }, (stopping) =>
    runUpkeep(services, Date.now(), stopping),
  );
}
