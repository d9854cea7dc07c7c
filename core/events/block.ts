import { compressLines, decompressLines } from '../compression.ts';
import { someRecordText } from '../search/texts.ts';
import { indexWords } from '../search/words.ts';
import { DAY } from '../time.ts';
import { BloomBuilder } from './bloom.ts';
import type { EventLine, Series } from './event.ts';
import { groupBySeries, hashSeries } from './series.ts';

export const MAX_BLOCK_EVENTS = 4000;
export const MAX_BLOCK_BYTES = 1024 * 1024;

/** Events of one project, kind and day received, as one row. This shape is stored. */
export interface Block {
  /** Days since 1970, by the time received: the partition. */
  day: number;
  firstSeq: number;
  lastSeq: number;
  minTime: number;
  maxTime: number;
  lastReceived: number;
  count: number;
  /** The body's length before compression. */
  bytes: number;
  format: 1;
  bloom: Buffer;
  /** `Keys` as compressed JSON, with each number as the step from the one before. */
  keys: Buffer;
  /** The records as compressed JSON, one a line. */
  body: Buffer;
}

/** All that filters and counts need of a block's events, in columns. It is a small part of the block. */
export interface Keys {
  series: Series[];
  /** For each event, its place in `series`. */
  places: number[];
  times: number[];
  seqs: number[];
  received: number[];
}

export function dayOf(received: number): number {
  return Math.floor(received / DAY);
}

function toSteps(values: number[]): number[] {
  return values.map((value, index) => value - (values[index - 1] ?? 0));
}

function fromSteps(steps: number[]): number[] {
  let value = 0;
  return steps.map((step) => {
    value += step;
    return value;
  });
}

/** Splits events of one kind into runs that each fit a block. */
export function cutIntoRuns(events: EventLine[]): EventLine[][] {
  const runs: EventLine[][] = [];
  const open = new Map<number, { run: EventLine[]; bytes: number }>();
  for (const event of events) {
    const day = dayOf(event.received);
    let last = open.get(day);
    if (!last || last.run.length === MAX_BLOCK_EVENTS || last.bytes + event.line.length > MAX_BLOCK_BYTES) {
      last = { run: [], bytes: 0 };
      open.set(day, last);
      runs.push(last.run);
    }
    last.run.push(event);
    last.bytes += event.line.length;
  }
  return runs;
}

export function keysOf(events: EventLine[]): Keys {
  return {
    ...groupBySeries(events),
    times: events.map((event) => event.record.time),
    seqs: events.map((event) => event.seq),
    received: events.map((event) => event.received),
  };
}

export async function encodeBlock(events: EventLine[], keys: Keys): Promise<Block> {
  const { times, seqs, received } = keys;
  const lines = events.map((event) => event.line);
  const steps: Keys = { ...keys, times: toSteps(times), seqs: toSteps(seqs), received: toSteps(received) };
  // Compression runs on other threads while this one builds the filter.
  const packing = Promise.all([compressLines([JSON.stringify(steps)]), compressLines(lines)]);

  const bloom = new BloomBuilder();
  const index = (value: string): void => indexWords(value, bloom);
  for (const event of events) someRecordText(event.record, index);
  for (const hash of hashSeries(keys.series)) bloom.add(hash);

  const [packedKeys, body] = await packing;
  return {
    day: dayOf(Math.max(...received)),
    firstSeq: Math.min(...seqs),
    lastSeq: Math.max(...seqs),
    minTime: Math.min(...times),
    maxTime: Math.max(...times),
    lastReceived: Math.max(...received),
    count: events.length,
    bytes: lines.reduce((sum, line) => sum + line.length, 0),
    format: 1,
    bloom: bloom.build(),
    keys: packedKeys,
    body,
  };
}

export async function decodeKeys(packed: Buffer): Promise<Keys> {
  const steps: Keys = JSON.parse((await decompressLines(packed)).join(''));
  return {
    ...steps,
    times: fromSteps(steps.times),
    seqs: fromSteps(steps.seqs),
    received: fromSteps(steps.received),
  };
}

export function eventAt(keys: Keys, lines: string[], index: number): EventLine {
  const line = lines[index] as string;
  const { issueId, patternId } = keys.series[keys.places[index] as number] as Series;
  const seq = keys.seqs[index] as number;
  return {
    record: JSON.parse(line),
    line,
    seq,
    received: keys.received[index] as number,
    issueId,
    patternId,
  };
}

export async function decodeEvents(block: Pick<Block, 'keys' | 'body'>): Promise<EventLine[]> {
  const [keys, lines] = await Promise.all([decodeKeys(block.keys), decompressLines(block.body)]);
  return lines.map((_, index) => eventAt(keys, lines, index));
}

/** Counts some of a block's events by series and by step of time. Without a step, `time` is 0. */
export function countBySeries(
  keys: Keys,
  indexes: Iterable<number>,
  stepMs: number | undefined,
): { series: Series; time: number; count: number }[] {
  const totals = new Map<number, { series: Series; time: number; count: number }>();
  const stepOf = (index: number): number => (stepMs ? Math.floor((keys.times[index] as number) / stepMs) : 0);
  const firstStep = stepOf(0);
  for (const index of indexes) {
    const place = keys.places[index] as number;
    const step = stepOf(index);
    const key = (step - firstStep) * keys.series.length + place;
    const total = totals.get(key);
    if (total) total.count++;
    else totals.set(key, { series: keys.series[place] as Series, time: step * (stepMs ?? 0), count: 1 });
  }
  return [...totals.values()];
}
