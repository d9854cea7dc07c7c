import { type Format, isFields } from './format.ts';
import { readObject } from './object.ts';

export const json: Format = (line, clock) => {
  if (!line.startsWith('{') || !line.endsWith('}')) return undefined;
  const fields = parse(line);
  if (!isFields(fields)) return undefined;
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
