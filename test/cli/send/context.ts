import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createReport } from '../../../cli/send/report.ts';
import { readSettings } from '../../../cli/send/settings.ts';

export function scratchFolder({ onTestFinished }) {
  const folder = mkdtempSync(join(tmpdir(), 'tripline-send-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** What `send` hands to a source. Its delivery keeps the batches, and like the server ignores a repeated id. */
export function createContext(flags = {}, terminal = {}) {
  const batches = new Map();
  const said = [];
  const settings = readSettings({ retryFor: '30', timezone: 'UTC', ...flags });
  const report = createReport({ ...terminal, write: (text) => said.push(text) }, settings);
  const records = () =>
    [...batches.values()].flatMap((batch) =>
      batch.records.map((json) => ({ ...JSON.parse(json), import: batch.import })),
    );
  return {
    settings,
    report,
    delivery: {
      target: 'test',
      async send(batch) {
        if (!batches.has(batch.id)) report.countSent(batch.records.length);
        if (!batches.has(batch.id)) batches.set(batch.id, batch);
      },
    },
    records,
    messages: () => records().map(({ message }) => message),
    said: () => said.join(''),
  };
}
