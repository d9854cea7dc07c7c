import { randomUUID } from 'node:crypto';
import type { Drop } from '../../core/drops/drops.ts';
import { briefReason, Refusal } from '../../core/errors.ts';
import { counts } from '../../core/metrics/counts.ts';
import type { Producer } from '../../core/queue/producer.ts';
import { mayBeError, type PreparedRecords, prepareRecords } from '../../core/records/prepare.ts';
import type { Stoppable } from '../../core/repeat.ts';
import type { Services } from '../../core/services.ts';
import { type BodyReader, createBodyReader } from './arriving.ts';
import { createPressure, type Pressure } from './pressure.ts';
import { createRefusalCounter, type RefusalCounter } from './refusals.ts';
import { createSenders, type Sender, type Senders } from './senders.ts';

export const MAX_BATCH_RECORDS = 10_000;

/** What every protocol's adapter makes of a request. */
export interface IncomingBatch {
  /** In the shape of `POST /api/v1/ingest`, not yet checked. */
  records: unknown[];
  batchId?: string;
  imported?: boolean;
  /** What the client, or the adapter, let go. */
  drops?: Drop[];
}

export interface Receipt {
  accepted: number;
  rejected: PreparedRecords['rejected'];
}

export interface Intake extends Stoppable {
  senders: Senders;
  readBody: BodyReader;
  pressure: Pressure;
  refusals: RefusalCounter;
  /** Validates, scrubs and enqueues. It resolves only once the queue has committed, or throws a `Refusal`. */
  accept(sender: Sender, batch: IncomingBatch): Promise<Receipt>;
}

export function createIntake(services: Services, queue: Producer): Intake {
  const pressure = createPressure(services, queue);
  const refusals = createRefusalCounter(services);

  async function enqueue(
    { project }: Sender,
    header: { id: string; imported: boolean; drops: Drop[] },
    lines: string[],
  ): Promise<void> {
    const bytes = lines.reduce((sum, line) => sum + line.length, 200);
    const batch = { ...header, received: Date.now(), lines, bytes };
    try {
      await pressure.carry(project, { records: lines.length, bytes }, () => queue.enqueue(project.id, batch));
    } catch (error) {
      throw new Refusal(
        503,
        'queue_unavailable',
        `The queue cannot take records now: ${briefReason(error)}`,
        2,
      );
    }
  }

  /** Not async: the parsed request can be collected while its lines wait for the queue. */
  function take(
    sender: Sender,
    { records, batchId, imported = false, drops = [] }: IncomingBatch,
  ): Promise<Receipt> {
    const refusal = pressure.check(sender.project, 'error');
    if (refusal) throw refusal;
    if (records.length > MAX_BATCH_RECORDS) {
      throw new Refusal(413, 'too_many_records', 'A batch holds at most 10,000 records. Send smaller ones.');
    }
    const noLogs = pressure.check(sender.project, 'log');
    // Checking and scrubbing what will be refused would only add to the load.
    if (noLogs && records.length > 0 && !records.some(mayBeError)) throw noLogs;

    const { lines, errorLines, stableErrorIds, rejected } = prepareRecords(records, {
      now: Date.now(),
      batchId,
      scrub: (record) => sender.scrubber.record(record),
    });

    if (noLogs && errorLines.length < lines.length) {
      if (errorLines.length === 0 || !stableErrorIds) throw noLogs;
      // The errors go ahead. When the client sends the batch again, their ids keep them from counting twice.
      return enqueue(sender, { id: randomUUID(), imported, drops: [] }, errorLines).then(() =>
        Promise.reject(noLogs),
      );
    }

    const receipt = { accepted: lines.length, rejected };
    const invalid: Drop[] =
      rejected.length > 0 ? [{ source: 'server', reason: 'invalid_record', count: rejected.length }] : [];
    const header = { id: batchId ?? randomUUID(), imported, drops: [...drops, ...invalid] };
    if (lines.length === 0 && header.drops.length === 0) return Promise.resolve(receipt);
    return enqueue(sender, header, lines).then(() => receipt);
  }

  function accept(sender: Sender, batch: IncomingBatch): Promise<Receipt> {
    return new Promise<Receipt>((resolve) => resolve(take(sender, batch))).then(
      countAccepted,
      countRefusal(sender.project.id, batch.records.length),
    );
  }

  function countRefusal(projectId: number, records: number): (error: unknown) => never {
    return (error) => {
      if (error instanceof Refusal && records > 0) refusals.count(projectId, error.code, records);
      throw error;
    };
  }

  async function stop(): Promise<void> {
    await Promise.all([pressure.stop(), refusals.stop()]);
  }

  return {
    senders: createSenders(services.db),
    readBody: createBodyReader(),
    pressure,
    refusals,
    accept,
    stop,
  };
}

function countAccepted(receipt: Receipt): Receipt {
  counts.recordsAccepted += receipt.accepted;
  counts.recordsRejected += receipt.rejected.length;
  return receipt;
}
