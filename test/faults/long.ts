// The long fault run: npx tsx test/faults/long.ts [--seed N] [--minutes M] [--only PATTERN] [--queue PostgreSQL|Redis]
import { parseArgs } from 'node:util';
import { findProgram } from '../support/tools.ts';
import { makeDisk } from './rig/disk.ts';
import { faultsFor } from './rig/faults.ts';
import { createRandom } from './rig/random.ts';
import { runRound } from './rig/round.ts';

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: String(Date.now() % 100_000) },
    minutes: { type: 'string', default: '20' },
    queue: { type: 'string' },
    only: { type: 'string', default: '' },
  },
});
const redis = findProgram('redis-server');
const backends = ['PostgreSQL', 'Redis'].filter((name) => name === (values.queue ?? name));
if (!(Number(values.minutes) > 0)) throw new Error('--minutes must be a positive number');
if (backends.length === 0) throw new Error('--queue must be PostgreSQL or Redis');
if (backends.includes('Redis') && !redis) throw new Error('redis-server is not installed');

let end = Date.now() + Number(values.minutes) * 60_000;
const rounds = [];
for (const signal of ['SIGINT', 'SIGTERM']) {
  process.on(signal, () => {
    end = 0;
  });
}

function* oneAtATime(faults) {
  for (const fault of faults) if (Date.now() < end) yield [fault];
}

/** Each round is a new installation, and meets every fault once. */
async function runBackend(backend) {
  const redisProgram = backend === 'Redis' ? redis : undefined;
  for (let round = 1; Date.now() < end; round++) {
    const seed = `${values.seed}:${backend}:${round}`;
    const disk = await makeDisk(512);
    if (!disk.small) console.log('A tmpfs cannot be mounted here, so the disk is never filled.');
    const faults = faultsFor({ redisProgram, disk }).filter((name) => new RegExp(values.only).test(name));
    try {
      if (faults.length === 0) return;
      const result = await runRound({
        seed,
        disk,
        redisProgram,
        stretches: oneAtATime(createRandom(seed).shuffle(faults)),
        longestOutageMs: 12_000,
        onStretch: ([fault], { lost, doubled }) =>
          console.log(
            `${new Date().toISOString().slice(11, 19)} ${backend} queue, ${fault}: ${lost} lost, ${doubled} doubled`,
          ),
      });
      rounds.push(result);
    } finally {
      await disk.remove();
    }
  }
}

console.log(`Seed ${values.seed}, ${values.minutes} minutes.`);
const outcomes = await Promise.allSettled(backends.map(runBackend));

const sum = (name) => rounds.reduce((total, round) => total + round[name], 0);
const injected = rounds.flatMap((round) => round.injected);
const problems = [
  ...rounds.flatMap((round) => round.problems),
  ...outcomes.flatMap(({ reason }) => (reason ? [reason.message] : [])),
];
console.log(`
Faults injected       ${injected.length}, of ${new Set(injected).size} kinds
Records acknowledged  ${sum('acknowledged')}
Lost                  ${sum('lost')}
Doubled               ${sum('doubled')}
Requests refused      ${sum('refusals')}
Slowest answer        ${Math.max(0, ...rounds.map(({ slowestMs }) => slowestMs))} ms
Mails                 ${sum('mails')}, and ${sum('repeatedMails')} sent again
Other problems        ${problems.length}`);
for (const problem of problems) console.log(problem);
process.exitCode = sum('lost') + sum('doubled') + problems.length > 0 ? 1 : 0;
