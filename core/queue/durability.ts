import type { Redis } from 'ioredis';
import type { Stoppable } from '../repeat.ts';
import type { Services } from '../services.ts';

/** A setting under which acknowledged records can be lost, and what to do about it. */
export interface Risk {
  problem: string;
  remedy: string;
}

export async function redisRisks(redis: Redis): Promise<Risk[]> {
  const info = await redis.info();
  const field = (name: string): string | undefined => new RegExp(`^${name}:(\\S+)`, 'm').exec(info)?.[1];
  const policy = field('maxmemory_policy') ?? 'noeviction';
  const risks: Risk[] = [];
  if (policy !== 'noeviction') {
    risks.push({
      problem: `Redis evicts keys when it is full (${policy}), and would drop queued records.`,
      remedy: 'Set `maxmemory-policy noeviction`.',
    });
  }
  if (field('aof_enabled') === '0') {
    const problem = 'Redis keeps no append-only file, so a crash loses queued records.';
    return [...risks, { problem, remedy: 'Set `appendonly yes` and `appendfsync always`.' }];
  }
  // Hosted services often forbid CONFIG.
  const [, sync = 'always'] = (await redis.config('GET', 'appendfsync').catch(() => [])) as string[];
  if (sync !== 'always') {
    risks.push({
      problem: `Redis answers before it has written to disk (appendfsync ${sync}), so a power cut loses the newest queued records.`,
      remedy: 'Set `appendfsync always`.',
    });
  }
  return risks;
}

/** Warns once, as soon as Redis can be reached. Start-up does not wait for it. */
export function warnOfRedisRisks({ config: { redisUrl }, log }: Services): Stoppable {
  if (!redisUrl) return { stop: async () => {} };
  const connecting = import('ioredis').then(({ Redis }) => {
    const redis = new Redis(redisUrl, { maxRetriesPerRequest: null, retryStrategy: () => 1000 });
    void redisRisks(redis.on('error', () => {}))
      .then((risks) => {
        for (const { problem, remedy } of risks) log.warn(`${problem} ${remedy}`);
      })
      .catch((err) => log.debug({ err }, "Redis's settings could not be read"))
      .finally(() => redis.disconnect());
    return redis;
  });
  return { stop: async () => (await connecting).disconnect() };
}
