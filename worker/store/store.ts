import type { Tx } from '../../core/database/connect.ts';
import { isDataFault, isMissingPartition } from '../../core/database/failures.ts';
import { withSavepoint } from '../../core/database/savepoint.ts';
import { countDrops } from '../../core/drops/drops.ts';
import { dayOf } from '../../core/events/block.ts';
import { KINDS } from '../../core/events/event.ts';
import { createPartition } from '../../core/events/partitions.ts';
import { writeEvents } from '../../core/events/write.ts';
import { counts } from '../../core/metrics/counts.ts';
import { lockProject, type Project, takeSeqs } from '../../core/projects/projects.ts';
import type { Batch } from '../../core/queue/job.ts';
import { keepUnseen } from '../../core/queue/ledger.ts';
import { isError } from '../../core/records/record.ts';
import type { Services } from '../../core/services.ts';
import type { Alerter } from '../alerts/alerter.ts';
import { assignIssues } from '../issues/assign.ts';
import { createPatternAssigner } from '../patterns/assign.ts';
import { createSourceMapper } from '../sourcemaps/mapper.ts';
import type { Arrival } from './arrival.ts';

export type Store = (projectId: number, batches: Batch[]) => Promise<void>;

/**
 * Stores one project's batches in one transaction: the ledger, events, counters and alerts commit together
 * or not at all, so each record is counted once however often its job runs.
 */
export function createStore(services: Services, alerter: Alerter): Store {
  const { db, log } = services;
  const patterns = createPatternAssigner();
  const sourceMapper = createSourceMapper();
  const preparedDays = new Set<number>();

  async function storeEvents(tx: Tx, project: Project, arrivals: Arrival[]): Promise<void> {
    if (arrivals.length === 0) return;
    const firstSeq = await takeSeqs(tx, project.id, arrivals.length);
    const patternIds = await patterns.assign(
      tx,
      project.id,
      arrivals.map(({ record }) => record),
    );
    for (const [index, arrival] of arrivals.entries()) {
      arrival.seq = firstSeq + index;
      arrival.patternId = patternIds[index] ?? null;
    }
    const changes = await assignIssues(tx, project, arrivals);
    await writeEvents(tx, project.id, arrivals);
    await alerter.consider(tx, project, arrivals, changes);
  }

  /** Halves what the database refuses until the one record at fault is found, and drops that alone. */
  async function storeByHalves(tx: Tx, project: Project, arrivals: Arrival[]): Promise<void> {
    try {
      await withSavepoint(tx, () => storeEvents(tx, project, arrivals));
    } catch (err) {
      if (!isDataFault(err)) throw err;
      if (arrivals.length === 1) {
        log.error({ err, project: project.id }, 'The database refuses a record, which was dropped');
        return countDrops(tx, project.id, [{ source: 'server', reason: 'unstorable', count: 1 }]);
      }
      await storeByHalves(tx, project, arrivals.slice(0, arrivals.length >> 1));
      await storeByHalves(tx, project, arrivals.slice(arrivals.length >> 1));
    }
  }

  /** Returns how many records were new. */
  function transact(projectId: number, batches: Batch[], write: typeof storeEvents): Promise<number> {
    return db.transaction().execute(async (tx) => {
      const project = await lockProject(tx, projectId);
      if (!project) return 0;
      const fresh = await keepUnseen(tx, { projectId, kind: 'batch' }, batches, ({ id }) => id);
      await countDrops(
        tx,
        projectId,
        fresh.flatMap(({ drops }) => drops),
      );

      const all = fresh.flatMap(arrivalsOf);
      const errors = all.filter(({ record }) => isError(record));
      const freshErrors = await keepUnseen(
        tx,
        { projectId, kind: 'error' },
        errors,
        ({ record }) => record.id,
      );
      for (const mapped of await sourceMapper.map(tx, projectId, freshErrors))
        mapped.line = JSON.stringify(mapped.record);

      const kept = new Set(freshErrors);
      const arrivals = all.filter((one) => kept.has(one) || !isError(one.record));
      await write(tx, project, arrivals);
      return arrivals.length;
    });
  }

  async function preparePartitions(batches: Batch[]): Promise<void> {
    for (const day of batches.map(({ received }) => dayOf(received))) {
      if (preparedDays.has(day)) continue;
      for (const kind of KINDS) await createPartition(db, { kind, day });
      preparedDays.add(day);
    }
  }

  return async (projectId, batches) => {
    await preparePartitions(batches);
    const stored = await transact(projectId, batches, storeEvents).catch(async (error) => {
      // Retention can drop a partition that was prepared.
      if (isMissingPartition(error)) preparedDays.clear();
      else if (!isDataFault(error)) throw error;
      await preparePartitions(batches);
      return transact(projectId, batches, storeByHalves);
    });
    counts.eventsStored += stored;
    alerter.committed();
  };
}

function arrivalsOf({ records, lines, received, imported }: Batch): Arrival[] {
  return records.map((record, index) => {
    return {
      record,
      line: lines[index] as string,
      received,
      imported,
      seq: 0,
      issueId: null,
      patternId: null,
    };
  });
}
