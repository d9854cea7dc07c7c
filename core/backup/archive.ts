import { pipeline, type Readable } from 'node:stream';
import { createGunzip, createGzip } from 'node:zlib';
import { messageOf, UserError } from '../errors.ts';
import type { JobData } from '../queue/job.ts';

// A backup is one gzip stream, whose checksum covers all of it: a signature, then frames of a kind byte,
// a 32-bit length and that many bytes. This shape is stored: a later version must still read it.
const SIGNATURE = Buffer.from('Tripline backup\n');
const FRAME = { json: 1, rows: 2 };
const HEAD_BYTES = 5;
const MAX_FRAME_BYTES = 256 * 1024 * 1024;
const CHUNK_BYTES = 256 * 1024;

export const FORMAT = 1;

export interface Header {
  type: 'header';
  format: number;
  version: string;
  createdAt: string;
}

export interface Table {
  name: string;
  columns: string[];
  partition: { parent: string; from: number; to: number; fillfactor: number } | null;
}

export interface Totals {
  projects: number;
  events: number;
  jobs: number;
}

/** In the order in which they are written. A table is followed by its rows, in the text form of COPY. */
export type Entry =
  | Header
  | { type: 'job'; id: string; data: JobData }
  | { type: 'schema'; migrations: string[] }
  | ({ type: 'table' } & Table)
  | { type: 'rows'; bytes: Buffer }
  | { type: 'sequences'; values: Record<string, string> }
  | ({ type: 'end' } & Totals);

export function packArchive(entries: AsyncIterable<Entry>): Readable {
  async function* frames(): AsyncGenerator<Buffer> {
    yield SIGNATURE;
    for await (const entry of entries) {
      const body = entry.type === 'rows' ? entry.bytes : Buffer.from(JSON.stringify(entry));
      const head = Buffer.of(entry.type === 'rows' ? FRAME.rows : FRAME.json, 0, 0, 0, 0);
      head.writeUInt32BE(body.length, 1);
      yield Buffer.concat([head, body]);
    }
  }
  // A failure reaches whoever reads the result.
  return pipeline(frames, createGzip({ level: 1, chunkSize: CHUNK_BYTES }), () => {});
}

/** Returns a function that takes the next bytes of a stream: as many as asked, or fewer at its end. */
function byteReader(stream: Readable): (count: number) => Promise<Buffer> {
  const chunks = stream[Symbol.asyncIterator]();
  let held: Buffer = Buffer.alloc(0);
  return async (count) => {
    const parts = [held];
    for (let size = held.length; size < count; ) {
      const { value, done } = await chunks.next();
      if (done) break;
      parts.push(value);
      size += value.length;
    }
    const all = parts.length > 1 ? Buffer.concat(parts) : held;
    held = all.subarray(count);
    return all.subarray(0, count);
  };
}

async function readFrame(take: (count: number) => Promise<Buffer>): Promise<Entry> {
  const head = await take(HEAD_BYTES);
  if (head.length < HEAD_BYTES) throw new Error('unexpected end of file');
  const length = head.readUInt32BE(1);
  if (!Object.values(FRAME).includes(head.readUInt8()) || length > MAX_FRAME_BYTES)
    throw new Error('unknown frame');
  const bytes = await take(length);
  if (bytes.length < length) throw new Error('unexpected end of file');
  if (head.readUInt8() === FRAME.rows) return { type: 'rows', bytes };
  try {
    return JSON.parse(bytes.toString());
  } catch {
    // The parser's own message would quote the data.
    throw new Error('unreadable frame');
  }
}

/** The entries of a backup. The `end` entry comes only once the checksum of the whole file has matched. */
export async function* unpackArchive(input: Readable): AsyncGenerator<Entry, void> {
  const plain = pipeline(input, createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
  const take = byteReader(plain);
  try {
    const start = await take(SIGNATURE.length).catch((error) => {
      if (error.message !== 'incorrect header check') throw error;
    });
    if (!start?.equals(SIGNATURE)) throw new UserError('This is not a Tripline backup.');
    for (;;) {
      const entry = await readFrame(take);
      if (entry.type === 'header' && entry.format > FORMAT) {
        throw new UserError(`This backup was made by the later Tripline ${entry.version}. Upgrade first.`);
      }
      if (entry.type === 'end' && (await take(1)).length > 0) throw new Error('data after the end');
      yield entry;
      if (entry.type === 'end') return;
    }
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(`The backup is cut short or damaged (${messageOf(error)}).`);
  } finally {
    plain.destroy();
  }
}

/** Reads a backup to its end, and says what it holds. */
export async function checkArchive(entries: AsyncIterable<Entry>): Promise<Omit<Header, 'type'> & Totals> {
  const found = { format: FORMAT, version: '', createdAt: '', projects: 0, events: 0, jobs: 0 };
  for await (const entry of entries) {
    if (entry.type === 'header' || entry.type === 'end') Object.assign(found, entry);
  }
  return found;
}
