import { isFields } from '../records/record.ts';
import type { Format } from './format.ts';
import { readObject } from './object.ts';

/** Anything deeper is kept as text, so that nothing that walks a record can run out of stack. */
const MAX_DEPTH = 100;
/** Python's json module writes these words, which JSON does not have. */
const NOT_A_NUMBER = /(?<=[:,[] ?)(?:NaN|-?Infinity)(?=[,\]}])/g;

export const json: Format = (line, clock) => {
  if (!line.startsWith('{') || !/\},?$/.test(line.slice(-2))) return undefined;
  const text = line.endsWith(',') ? line.slice(0, -1) : line;
  const fields = parse(text) ?? parse(text.replace(NOT_A_NUMBER, '"$&"'));
  if (!isFields(fields) || isDeeperThan(MAX_DEPTH, fields)) return undefined;
  const reading = readObject(fields, clock);
  const { record } = reading;
  if (!record.message && !record.exception && reading.stream === undefined) record.message = line;
  return reading;
};

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function isDeeperThan(depth: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth === 0 || Object.values(value).some((inner) => isDeeperThan(depth - 1, inner));
}
