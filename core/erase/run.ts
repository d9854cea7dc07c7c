import type { Partition } from '../events/partitions.ts';
import { noteWaste } from '../events/waste.ts';
import { repeat } from '../repeat.ts';
import type { Services } from '../services.ts';
import { HOUR, SECOND } from '../time.ts';
import { type Erasure, type Progress, saveProgress } from './erasures.ts';
import { reportInterrupted } from './interrupted.ts';
import { eraseQueued } from './queued.ts';
import { eraseStored } from './stored.ts';
import type { Target } from './targets.ts';

/**
 * Erases a target from all that a project had accepted when the erasure began: from the queue, and then from what
 * is stored. Never rejects: a failure is reported and shown as `interrupted`, and erasing again finishes the work.
 */
export async function runErasure(
  services: Services,
  erasure: Erasure,
  target: Target,
  stopping: AbortSignal,
): Promise<void> {
  const { db, log } = services;
  const { id, projectId } = erasure;
  const progress: Progress = { state: 'running', events: 0, setAsideJobs: 0 };
  const partitions = new Map<string, Partition>();

  function onChange(partition: Partition): void {
    partitions.set(`${partition.kind} ${partition.day}`, partition);
    progress.events++;
  }

  /** The old bytes stay in a partition's files until upkeep rewrites it. */
  async function shrinkWithin(ms: number): Promise<void> {
    for (const partition of partitions.values()) await noteWaste(db, partition, new Date(Date.now() + ms));
  }

  /** What is stored is not left as it is while the queue keeps the erasure waiting. */
  async function whenSlow(): Promise<void> {
    await eraseStored(db, projectId, target, { stopping, onChange });
    await shrinkWithin(0);
    progress.state = 'waiting';
    reporting.wake();
  }

  // Noted as it goes: after a crash, a second erasure would not find the partitions that are already clean.
  const reporting = repeat({ name: "Saving an erasure's progress", everyMs: 2 * SECOND, log }, async () => {
    await saveProgress(db, id, progress);
    if (progress.state === 'running') await shrinkWithin(HOUR);
  });
  try {
    await eraseQueued(services, projectId, target.change, { progress, stopping, whenSlow });
    progress.state = 'running';
    await eraseStored(db, projectId, target, { stopping, onChange });
    progress.state = 'done';
  } catch (error) {
    progress.state = 'interrupted';
    // Only the code: a database's message may quote the value.
    reportInterrupted(log, erasure, stopping.aborted ? 'stopped' : (error as { code?: string }).code);
  }
  await reporting.stop();
  await shrinkWithin(0)
    .then(() => saveProgress(db, id, progress))
    .catch((err) => log.warn({ err, erasure: id }, 'The end of an erasure could not be saved'));
}
