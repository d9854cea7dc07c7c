import { describe, expect, it } from 'vitest';
import { groupingAccuracy, mean } from '../../../bench/patterns/accuracy.ts';
import { readLoghub } from '../../../bench/patterns/loghub.ts';
import { sharedTripline } from '../../support/tripline.ts';

const corpus = process.env.TRIPLINE_CORPUS;
const BATCH = 250;

describe.skipIf(!corpus)('Loghub (set TRIPLINE_CORPUS)', () => {
  const tripline = sharedTripline();

  async function accuracyOf({ name, messages, labels }) {
    const project = await tripline.createProject(name);
    for (let first = 0; first < messages.length; first += BATCH) {
      const records = messages
        .slice(first, first + BATCH)
        .map((message, at) => ({ message, attributes: { line: first + at } }));
      expect((await tripline.ingest(project, { records })).status).toBe(202);
    }
    await tripline.settle();
    const groups = [];
    for (let cursor = ''; cursor !== null; ) {
      const page = await tripline.get(`/projects/${project.id}/events`, { limit: 1000, cursor });
      for (const { attributes, patternId } of page.items) groups[attributes.line] = patternId;
      cursor = page.nextCursor;
    }
    const { items } = await tripline.get(`/projects/${project.id}/patterns`, { limit: 1000 });
    expect(new Set(items.map(({ id }) => id))).toEqual(new Set(groups));
    return groupingAccuracy(labels, groups);
  }

  it('has a mean grouping accuracy of 0.93 or more through ingest, with two workers', async () => {
    await tripline.startWorker();
    const accuracy = {};
    for (const log of readLoghub(corpus)) accuracy[log.name] = await accuracyOf(log);
    console.table(accuracy);
    expect(mean(Object.values(accuracy))).toBeGreaterThanOrEqual(0.93);
  });
});
