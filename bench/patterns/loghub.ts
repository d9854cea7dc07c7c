import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';

export interface LabelledLog {
  name: string;
  messages: string[];
  /** The statement that wrote each message. */
  labels: string[];
}

const SUFFIX = '_2k.log_structured.csv';

/** Reads every system in the corpus's `loghub` folder, with the labels that the LogPAI authors gave. */
export function readLoghub(corpus: string): LabelledLog[] {
  const folder = join(corpus, 'loghub');
  return readdirSync(folder)
    .filter((file) => file.endsWith(SUFFIX))
    .sort()
    .map((file) => {
      const rows = parse<{ Content: string; EventId: string }>(readFileSync(join(folder, file)), {
        columns: true,
      });
      return {
        name: file.slice(0, -SUFFIX.length),
        messages: rows.map((row) => row.Content),
        labels: rows.map((row) => row.EventId),
      };
    });
}
