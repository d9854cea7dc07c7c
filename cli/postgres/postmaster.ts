import { once } from 'node:events';
import { open, readFile, readlink, realpath, rm, stat } from 'node:fs/promises';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { UserError } from '../../core/errors.ts';
import { type Cluster, runOn } from './cluster.ts';

const START_LIMIT_MS = 10 * 60_000;
const MAX_LOG_BYTES = 10 * 1024 * 1024;

const SETTINGS = {
  listen_addresses: '127.0.0.1',
  unix_socket_directories: '',
  max_wal_size: '256MB',
  min_wal_size: '32MB',
  // Queued jobs live for moments, so their table needs cleaning often.
  autovacuum_naptime: '10s',
  jit: 'off',
  log_checkpoints: 'off',
  // A failed statement can hold users' data.
  log_min_error_statement: 'panic',
  log_error_verbosity: 'terse',
};

interface Postmaster {
  pid: number;
  port: number;
  status: string;
}

/** Whether this process is alive and, where that can be told, is the PostgreSQL of this folder. */
async function isOurs(pid: number, folder: string): Promise<boolean> {
  if (process.platform === 'linux') {
    const name = await readFile(`/proc/${pid}/stat`, 'utf8').catch(() => '');
    if (!/^\d+ \(postgres\) [^ZX]/.test(name)) return false;
    // In a container, root may not be allowed to look.
    const cwd = await readlink(`/proc/${pid}/cwd`).catch(() => undefined);
    return cwd === undefined || cwd === (await realpath(folder));
  }
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** The server that runs on this folder now, whoever started it. */
export async function findPostmaster({ folder }: Cluster): Promise<Postmaster | undefined> {
  const lines = (await readFile(join(folder, 'postmaster.pid'), 'utf8').catch(() => '')).split('\n');
  const pid = Number(lines[0]);
  if (!(pid > 0) || !(await isOurs(pid, folder))) return undefined;
  return { pid, port: Number(lines[3]), status: lines[7]?.trim() ?? 'starting' };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await new Promise((closed) => server.close(closed));
  return port;
}

/** After a crash the lock file can name a process that is something else by now, and PostgreSQL would trust it. */
async function clearStaleLock(cluster: Cluster): Promise<void> {
  const file = join(cluster.folder, 'postmaster.pid');
  if (!(await findPostmaster(cluster))) await rm(file, { force: true });
}

async function launch(
  cluster: Cluster,
  port: number,
  extra: Record<string, string>,
): Promise<{ exited: boolean }> {
  const tooLong = ((await stat(cluster.logFile).catch(() => undefined))?.size ?? 0) > MAX_LOG_BYTES;
  const log = await open(cluster.logFile, tooLong ? 'w' : 'a', 0o600);
  const args = Object.entries({ ...SETTINGS, ...extra, port }).flatMap(([name, value]) => [
    '-c',
    `${name}=${value}`,
  ]);
  const state = { exited: false };
  const ended = (): void => {
    state.exited = true;
  };
  runOn(cluster, cluster.folder, 'postgres', args, ['ignore', log.fd, log.fd])
    .once('exit', ended)
    .once('error', ended)
    .unref();
  await log.close();
  return state;
}

/** Adopts the server that runs on this folder, or starts one. Returns its port once it takes connections. */
export async function ensureRunning(
  cluster: Cluster,
  options: { port?: number; settings?: Record<string, string> } = {},
): Promise<number> {
  let launched: { exited: boolean } | undefined;
  let failures = 0;
  for (const limit = Date.now() + START_LIMIT_MS; Date.now() < limit && failures < 20; await sleep(25)) {
    const running = await findPostmaster(cluster);
    if (running?.status === 'ready') return running.port;
    if (running || launched?.exited === false) continue;
    if (launched) {
      // The children of a killed server take a moment to go.
      await sleep(25 * ++failures);
      await clearStaleLock(cluster);
    }
    launched = await launch(cluster, options.port ?? (await freePort()), options.settings ?? {});
  }
  const lastLines = (await readFile(cluster.logFile, 'utf8')).trim().split('\n').slice(-4).join('\n');
  throw new UserError(`The embedded database does not start. ${cluster.logFile} ends with:\n${lastLines}`);
}

export async function stopPostmaster(cluster: Cluster): Promise<void> {
  if (!(await findPostmaster(cluster))) return;
  await once(
    runOn(cluster, cluster.folder, 'pg_ctl', ['stop', '--mode=fast', '--no-wait'], 'ignore'),
    'exit',
  );
  const { pid } = (await findPostmaster(cluster)) ?? {};
  while (pid && (await isOurs(pid, cluster.folder))) await sleep(25);
}
