// How well errors are grouped, and what it costs: npx tsx bench/grouping/run.ts [PART...]
import { readdirSync } from 'node:fs';
import { chromium } from 'playwright-core';
import { findChromium } from '../../test/support/browser.ts';
import { findProgram } from '../../test/support/tools.ts';
import { collect, type Sample } from './collect.ts';
import type { Language } from './deploys.ts';
import { type Method, score, topFrame, tripline, typeAndMessage } from './score.ts';
import { MAIN_SETUPS } from './setups.ts';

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

const named = process.argv.slice(2);
const parts = named.length > 0 ? named : readdirSync(new URL('programs', import.meta.url));
const languages: Language[] = ['node', 'python', 'browser'];
if (findProgram('javac')) languages.push('java');
else console.warn('javac is not installed, so the Java programs are left out.');
const browser = await chromium.launch({ executablePath: findChromium() });
const samples = await collect(parts, { languages, browser }).finally(() => browser.close());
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
