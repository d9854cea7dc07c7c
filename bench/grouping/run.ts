// How well errors are grouped, and what it costs: npx tsx bench/grouping/run.ts
import { readdirSync } from 'node:fs';
import { chromium } from 'playwright-core';
import { findChromium } from '../../test/support/browser.ts';
import { collect, MAIN_SETUPS, type Sample } from './collect.ts';
import { type Method, score, topFrame, tripline, typeAndMessage } from './score.ts';

const METHODS = { Tripline: tripline, 'Type and message': typeAndMessage, 'Top frame': topFrame };

function row(name: string, samples: Sample[]): string {
  const scores = Object.values(METHODS).map((method) => score(samples, method));
  const cells = scores.map(({ precision, recall }) => `${precision.toFixed(3)} / ${recall.toFixed(3)}`);
  return `| ${[name, scores[0]?.bugs, ...cells].join(' | ')} |`;
}

function microsecondsEach(samples: Sample[], method: Method): string {
  const rounds = 20;
  const start = process.cpuUsage();
  for (let round = 0; round < rounds; round++) for (const { record } of samples) method(record);
  const { user, system } = process.cpuUsage(start);
  return ((user + system) / rounds / samples.length).toFixed(1);
}

const parts = readdirSync(new URL('programs', import.meta.url));
const browser = await chromium.launch({ executablePath: findChromium() });
const samples = await collect(parts, browser).finally(() => browser.close());
const main = samples.filter(({ setup }) => MAIN_SETUPS.includes(setup));

console.log(`| Precision / recall | Bugs | ${Object.keys(METHODS).join(' | ')} |\n|---|---|---|---|---|`);
console.log(row('The three main setups', main));
for (const name of parts)
  console.log(
    row(
      `Their ${name} part`,
      main.filter(({ part }) => part === name),
    ),
  );
for (const name of new Set(samples.map(({ setup }) => setup))) {
  console.log(
    row(
      name,
      samples.filter(({ setup }) => setup === name),
    ),
  );
}
console.log(`\n${score(samples, tripline).mistakes.join('\n')}\n`);
console.log(
  `CPU time for one record: ${microsecondsEach(samples, tripline)} µs to fingerprint it, ` +
    `${microsecondsEach(samples, (record) => [JSON.stringify(record)])} µs to serialise it`,
);
