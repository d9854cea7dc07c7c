import type { Database } from '../database/connect.ts';
import { dayOf } from '../events/block.ts';
import type { EventLine } from '../events/event.ts';
import type { Partition } from '../events/partitions.ts';
import { rewriteEvents } from '../events/rewrite.ts';
import type { Target } from './targets.ts';

/**
 * Erases from a project's events and all that was made from them. Only the events tell which patterns and which
 * address are concerned. So they change last, and an erasure that is cut off leaves the next one its trail.
 */
export async function eraseStored(
  db: Database,
  projectId: number,
  target: Target,
  { stopping, onChange }: { stopping: AbortSignal; onChange(partition: Partition): void },
): Promise<void> {
  const found = new Set<number | null>();

  function look(event: EventLine): EventLine {
    if (target.change(event) !== event) found.add(event.patternId);
    return event;
  }

  function change(event: EventLine): EventLine | undefined {
    const result = target.change(event);
    if (result !== event)
      onChange({ kind: event.issueId === null ? 'log' : 'error', day: dayOf(event.received) });
    return result;
  }

  await rewriteEvents(db, projectId, target.filter, look, stopping);
  const patternIds = [...found].filter((id) => id !== null);
  await target.cleanCopies(db, projectId, patternIds);
  if (found.size === 0) return;

  // Blocks without these patterns need not be read again.
  const filter = found.has(null) ? target.filter : { ...target.filter, patternIds };
  await rewriteEvents(db, projectId, filter, change, stopping);
  // A mail may have been written from one of the events meanwhile.
  await target.cleanCopies(db, projectId, []);
}
