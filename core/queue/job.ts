import { randomUUID } from 'node:crypto';
import { compressLines, decompressLines } from '../compression.ts';
import type { Drop } from '../drops/drops.ts';
import type { LogRecord } from '../records/record.ts';

export interface BatchHeader {
  id: string;
  /** When the server took it, in epoch milliseconds. */
  received: number;
  /** Old records, which cause no alert. */
  imported: boolean;
  drops: Drop[];
}

/** One request's records, already serialised. */
export interface OutgoingBatch extends BatchHeader {
  lines: string[];
  bytes: number;
}

export interface Batch extends BatchHeader {
  records: LogRecord[];
  /** The JSON that each record was read from. */
  lines: string[];
}

/** One project's batches. This shape is stored: a later version must still read it. */
export interface JobData {
  format: 1;
  projectId: number;
  batches: (BatchHeader & { count: number })[];
  /** Every batch's records, one a line, compressed with Brotli, in base64. */
  records: string;
}

export async function encodeJob(projectId: number, batches: OutgoingBatch[]): Promise<JobData> {
  const packed = await compressLines(([] as string[]).concat(...batches.map(({ lines }) => lines)));
  return {
    format: 1,
    projectId,
    batches: batches.map(({ lines, bytes, ...header }) => ({ ...header, count: lines.length })),
    records: packed.toString('base64'),
  };
}

export async function decodeJob(data: JobData): Promise<Batch[]> {
  if (data.format !== 1)
    throw new Error(`This job has format ${data.format}, from a later version of Tripline`);
  const all = await decompressLines(Buffer.from(data.records, 'base64'));
  let start = 0;
  return data.batches.map(({ count, ...header }) => {
    const lines = all.slice(start, start + count);
    start += count;
    return { ...header, lines, records: lines.map((line) => JSON.parse(line)) };
  });
}

/** A job's id tells its project and size, so the backlog can be weighed without reading a job. */
export function jobId(projectId: number, bytes: number): string {
  return `${projectId}_${bytes}_${randomUUID()}`;
}

export function readJobId(id: string): { projectId: number; bytes: number } {
  const [projectId, bytes] = id.split('_');
  return { projectId: Number(projectId) || 0, bytes: Number(bytes) || 0 };
}
