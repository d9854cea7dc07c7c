import { setTimeout as sleep } from 'node:timers/promises';
import { dayOf } from '../events/block.ts';
import type { EventLine } from '../events/event.ts';
import { noteWaste, type Partition } from '../events/partitions.ts';
import { rewriteEvents } from '../events/rewrite.ts';
import type { Producer } from '../queue/producer.ts';
import { repeat } from '../repeat.ts';
import type { Services } from '../services.ts';
import { HOUR, SECOND } from '../time.ts';
import { type Erasure, type Progress, saveProgress } from './erasures.ts';
import type { Target } from './targets.ts';

/** A queue that is keeping up is waited for, which spares a second pass. */
const SHORT_WAIT_MS = 2 * SECOND;
const POLL_MS = 250;

/** Says whether all that was queued before `time` has been stored by `deadline`. */
async function queuePasses(
  queue: Producer,
  time: number,
  deadline: number,
  signal: AbortSignal,
): Promise<boolean> {
  for (;;) {
    const now = Date.now();
    const oldestQueuedAt = now - (await queue.lag().catch(() => Number.POSITIVE_INFINITY));
    if (oldestQueuedAt > time) return true;
    if (now > deadline) return false;
    await sleep(POLL_MS, undefined, { signal });
  }
}

/**
 * Erases a target from all that a project had accepted when the erasure began, queued records included.
 * Never rejects: a failure is logged and shown as `interrupted`, and erasing again finishes the work.
 */
export async function runErasure(
  services: Services & { queue: Producer },
  { id, projectId }: Erasure,
  target: Target,
  stopping: AbortSignal,
): Promise<void> {
  const { db, queue, log } = services;
  const began = Date.now();
  const progress: Progress = { state: 'running', events: 0, setAsideJobs: 0 };
  const patternIds = new Set<number>();
  const partitions = new Map<string, Partition>();

  function change(event: EventLine): EventLine | undefined {
    const result = target.change(event);
    if (result === event) return event;
    const partition: Partition = {
      kind: event.issueId === null ? 'log' : 'error',
      day: dayOf(event.received),
    };
    partitions.set(`${partition.kind} ${partition.day}`, partition);
    if (event.patternId !== null) patternIds.add(event.patternId);
    progress.events++;
    return result;
  }

  /** The old bytes stay in a partition's files until upkeep rewrites it. */
  async function shrinkWithin(ms: number): Promise<void> {
    for (const partition of partitions.values()) await noteWaste(db, partition, new Date(Date.now() + ms));
  }

  async function pass(): Promise<void> {
    await rewriteEvents(db, projectId, target.filter, change, stopping);
    await target.cleanCopies(db, projectId, [...patternIds]);
  }

  // Noted as it goes: after a crash, a second erasure would not find the partitions that are already clean.
  const reporting = repeat({ name: "Saving an erasure's progress", everyMs: 2 * SECOND, log }, async () => {
    await saveProgress(db, id, progress);
    if (progress.state === 'running') await shrinkWithin(HOUR);
  });
  try {
    if (!(await queuePasses(queue, began, began + SHORT_WAIT_MS, stopping))) {
      await pass();
      await shrinkWithin(0);
      progress.state = 'waiting';
      await queuePasses(queue, began, Number.POSITIVE_INFINITY, stopping);
      progress.state = 'running';
    }
    await pass();
    progress.setAsideJobs = (await queue.setAside()).filter((job) => job.projectId === projectId).length;
    progress.state = 'done';
  } catch (error) {
    progress.state = 'interrupted';
    // Only the code: a database's message may quote the value.
    if (!stopping.aborted)
      log.error({ erasure: id, code: (error as { code?: string }).code }, 'An erasure failed');
  }
  await reporting.stop();
  await shrinkWithin(0)
    .then(() => saveProgress(db, id, progress))
    .catch((err) => log.warn({ err, erasure: id }, 'The end of an erasure could not be saved'));
}
