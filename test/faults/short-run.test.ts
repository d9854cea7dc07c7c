import { expect } from 'vitest';
import { needProgram } from '../support/tools.ts';
import { makeDisk } from './rig/disk.ts';
import { test } from './rig/fixtures.ts';
import { createRandom } from './rig/random.ts';
import { runRound } from './rig/round.ts';

const SEED = 1;

// A worker that is killed or frozen leaves its jobs locked for a while, so those faults come first.
const RUNS = {
  PostgreSQL: {
    first: ['kill everything', 'freeze a worker'],
    rest: ['kill a server', 'kill PostgreSQL', 'lose the answers of the database', 'cut SMTP'],
  },
  Redis: {
    first: ['kill everything', 'kill a worker'],
    rest: [
      'kill Redis',
      'kill PostgreSQL',
      'lose the answers of Redis',
      'lose the answers of the database',
      'stall Redis',
      'stall SMTP',
    ],
  },
};

test.for(Object.keys(RUNS))(
  'with the queue in %s, faults lose and double nothing, and mail keeps its ceiling',
  { timeout: 400_000 },
  async (backend, context) => {
    const redisProgram = backend === 'Redis' ? needProgram(context, 'redis-server') : undefined;
    const disk = await makeDisk();
    context.onTestFinished(disk.remove);
    const faults = [...RUNS[backend].first, ...createRandom(SEED).shuffle(RUNS[backend].rest)];
    const result = await runRound({
      seed: SEED,
      disk,
      redisProgram,
      stretches: [faults],
      longestOutageMs: 700,
    });
    expect(result).toMatchObject({ injected: faults, lost: 0, doubled: 0, problems: [] });
    expect(Math.min(result.acknowledged, result.refusals, result.mails)).toBeGreaterThan(0);
  },
);
