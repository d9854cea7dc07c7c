import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { sharedTripline } from '../../support/tripline.ts';
import { dropsOf, postTo, storedEvents } from './support.ts';

const corpus = process.env.TRIPLINE_CORPUS;

function filesIn(folder, pattern) {
  const names = readdirSync(join(corpus, folder)).filter((name) => pattern.test(name));
  expect(names).not.toEqual([]);
  return names.map((name) => ({ name, body: readFileSync(join(corpus, folder, name)) }));
}

/** The events and logs of an envelope, found line by line and not by the reader under test. */
function recordsIn(body) {
  const lines = body
    .toString()
    .split('\n')
    .map((line) => {
      try {
        return JSON.parse(line);
      } catch {
        return undefined;
      }
    });
  return lines.flatMap((line, index) => {
    if (line?.type === 'log') return lines[index + 1].items;
    return (line?.type === 'event' && lines[index + 1]) || [];
  });
}

describe.skipIf(!corpus)('public payloads (set TRIPLINE_CORPUS)', () => {
  const tripline = sharedTripline();

  /** Samples share ids, so each gets a project of its own. */
  async function expectStored(files, send, countOf) {
    const projects = [];
    for (const { name, body } of files) {
      projects.push(await tripline.createProject(name));
      expect((await send(projects.at(-1), body)).status, name).toBe(200);
    }
    for (const [index, { name, body }] of files.entries()) {
      const events = await storedEvents(tripline, projects[index]);
      const titles = (await tripline.issues(projects[index])).map(({ title }) => title);
      expect(events, name).toHaveLength(countOf(body));
      for (const text of [
        ...titles,
        ...events.map(({ message, exception }) => message ?? exception.type ?? exception.message),
      ])
        expect(text, name).toMatch(/^(?!.*(?:without a message|\[object|%\(?\w*\)?s\b)).*\p{L}{3}/u);
      expect(Object.keys(await dropsOf(tripline, projects[index])), name).not.toContain(
        'server invalid_record',
      );
    }
  }

  it("stores each of Sentry's events under a sensible title", () =>
    expectStored(
      filesIn('sentry/events', /\.json$/),
      (project, body) => postTo(tripline, project, 'store', body),
      () => 1,
    ));

  it.each(['spotlight', 'java'])('stores each error and log in the %s envelopes', (source) =>
    expectStored(
      filesIn(`sentry/envelopes-${source}`, /\.(txt|bin)$/),
      (project, body) => postTo(tripline, project, 'envelope', body),
      (body) => recordsIn(body).length,
    ),
  );

  it("stores each of OpenTelemetry's examples", () =>
    expectStored(
      filesIn('otlp', /\.json$/),
      ({ key }, body) => fetch(`${tripline.url}/v1/logs?key=${key}`, { method: 'POST', body }),
      () => 1,
    ));
});
