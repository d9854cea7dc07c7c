import { test as base, vi } from 'vitest';
import { BASE_ENV, createClient } from '../../support/client.ts';
import { createDatabase } from '../../support/database.ts';
import { freePort } from '../../support/ports.ts';
import { needProgram } from '../../support/tools.ts';
import { makeDisk } from './disk.ts';
import { defineRedis } from './program.ts';
import { startProxy } from './proxy.ts';

// These tests mostly wait, so they run side by side, and each must clean up through its own context.
export const test = base.concurrent;
vi.setConfig({ testTimeout: 180_000 });

/** Starts a program, and kills it when the test ends. */
export function started(context, program) {
  context.onTestFinished(() => program.stop('SIGKILL'));
  return program.start();
}

/** A proxy in front of an address, with the `url` that leads through it. */
export async function proxied(context, address) {
  const url = new URL(address);
  const proxy = await startProxy(Number(url.port));
  context.onTestFinished(proxy.stop);
  url.port = proxy.port;
  return { ...proxy, url: url.href };
}

/** A Redis that is not started yet. */
export async function spareRedis(context) {
  const program = needProgram(context, 'redis-server');
  const [port, disk] = [await freePort(), await makeDisk()];
  context.onTestFinished(disk.remove);
  return Object.assign(defineRedis(program, port, disk.folder), { url: `redis://127.0.0.1:${port}` });
}

/** The settings of a new installation with its queue in `PostgreSQL` or `Redis`, and a client for it. */
export async function installation(context, backend) {
  const port = await freePort();
  const env = { ...BASE_ENV, PORT: String(port), DATABASE_URL: await createDatabase('template prepared') };
  if (backend === 'Redis') env.REDIS_URL = (await started(context, await spareRedis(context))).url;
  return { env, client: createClient(`http://127.0.0.1:${port}`) };
}
