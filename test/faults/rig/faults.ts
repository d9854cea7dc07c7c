import { setTimeout as sleep } from 'node:timers/promises';
import { signalEach } from './postgres.ts';
import { until } from './waiting.ts';

/** Longer than a job's lock and the two looks that find it stalled. */
const PAST_THE_LOCK_MS = 15_000;

/** Freezes a worker, if possible in a transaction that has written something. */
async function freezeAtWork({ sql }, worker) {
  for (let tries = 0; tries < 40; tries++) {
    worker.signal('SIGCONT');
    await sleep(15 + tries);
    worker.signal('SIGSTOP');
    await sleep(60);
    const open = await sql(`
      select from pg_stat_activity
      where state = 'idle in transaction' and backend_xid is not null and state_change < now() - interval '50 ms'`);
    if (open.length > 0) return;
  }
}

function connectionFaults(name, to) {
  return {
    [`cut ${name}`]: async ({ proxies }, { outage }) => {
      proxies[to].cut();
      await outage();
      proxies[to].mend();
    },
    [`stall ${name}`]: async ({ proxies }, { outage }) => {
      proxies[to].stall();
      await outage(3000);
      proxies[to].mend();
    },
    [`lose the answers of ${name}`]: async ({ proxies }) => {
      proxies[to].deafen();
      await sleep(700);
      proxies[to].cut();
      proxies[to].mend();
    },
    [`silence the connections to ${name}`]: ({ proxies }) => proxies[to].forget(),
  };
}

/** Each breaks something, and resolves when the cause is gone. `outage(least)` waits for a seeded time. */
export const FAULTS = {
  'kill a server': async ({ servers }, { random }) => {
    const server = random.pick(servers);
    await server.stop('SIGKILL');
    await server.start();
  },
  'kill a worker': async (stack, { random }) => {
    const worker = random.pick(stack.workers);
    await freezeAtWork(stack, worker);
    await worker.stop('SIGKILL');
    await worker.start();
  },
  'freeze a worker': async (stack, { random, outage }) => {
    const worker = random.pick(stack.workers);
    await freezeAtWork(stack, worker);
    await outage(PAST_THE_LOCK_MS);
    worker.signal('SIGCONT');
  },
  'restart a server and a worker': async ({ servers, workers }, { random }) => {
    await Promise.all(
      [random.pick(servers), random.pick(workers)].map(async (program) => {
        const code = await program.stop();
        if (code !== 0) throw new Error(`${program.name} stopped with ${code}`);
        await program.start();
      }),
    );
  },
  'kill PostgreSQL': async ({ postgres }, { outage }) => {
    signalEach(await postgres.pids(), 'SIGKILL');
    await outage();
    await postgres.start();
  },
  'kill one process of PostgreSQL': async ({ postgres, sql }, { random }) => {
    signalEach([random.pick((await postgres.pids()).slice(1))], 'SIGKILL');
    await sleep(500);
    await until('PostgreSQL has recovered', () => sql('select'));
  },
  'freeze PostgreSQL': async ({ postgres }, { outage }) => {
    const pids = await postgres.pids();
    signalEach(pids, 'SIGSTOP');
    await outage(3000);
    signalEach(pids, 'SIGCONT');
  },
  'kill Redis': async ({ redis }, { outage }) => {
    await redis.stop('SIGKILL');
    await outage();
    await redis.start();
  },
  'kill everything': async ({ postgres, redis, triplines }) => {
    const pids = await postgres.pids();
    const stopped = [...triplines, redis].map((program) => program?.stop('SIGKILL'));
    signalEach(pids, 'SIGKILL');
    await Promise.all(stopped);
    await Promise.all([postgres.start(), redis?.start()]);
    await Promise.all(triplines.map((program) => program.start()));
  },
  'fill the disk': async ({ disk, postgres, redis, sql }, { outage }) => {
    await disk.fill();
    await outage(4000);
    await disk.free();
    // Either may have ended itself, and is started again as a service manager would.
    if (redis && !redis.isRunning()) await redis.start();
    await until('PostgreSQL has recovered', () => postgres.start().then(() => sql('select')));
  },
  ...connectionFaults('the database', 'database'),
  ...connectionFaults('Redis', 'redis'),
  ...connectionFaults('SMTP', 'smtp'),
};

export function faultsFor({ redisProgram, disk }) {
  return Object.keys(FAULTS).filter(
    (name) => (redisProgram || !name.includes('Redis')) && (disk.small || name !== 'fill the disk'),
  );
}
