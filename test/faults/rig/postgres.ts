import { execFileSync } from 'node:child_process';
import { findBinaries } from '../../../cli/postgres/binaries.ts';
import { openCluster } from '../../../cli/postgres/cluster.ts';
import { findPostmaster } from '../../../cli/postgres/lock-file.ts';
import { ensureRunning, stopPostmaster } from '../../../cli/postgres/postmaster.ts';

function childrenOf(parent) {
  return execFileSync('ps', ['-A', '-o', 'pid=,ppid='], { encoding: 'utf8' })
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number))
    .flatMap(([pid, ppid]) => (ppid === parent ? [pid] : []));
}

export function signalEach(pids, signal) {
  for (const pid of pids) {
    try {
      process.kill(pid, signal);
    } catch (error) {
      if (error.code !== 'ESRCH') throw error;
    }
  }
}

/** The embedded PostgreSQL of a data folder, with its usual settings, fsync among them. */
export async function postgresIn(dataDir) {
  const cluster = await openCluster(dataDir, await findBinaries());
  let port;
  return {
    urlAt: (at = port) => `postgres://tripline:${cluster.password}@127.0.0.1:${at}/postgres`,
    /** Starts it, unless it runs. */
    async start() {
      port = await ensureRunning(cluster, { port });
      return port;
    },
    /** The postmaster first, then its children. */
    async pids() {
      const running = await findPostmaster(cluster);
      return running ? [running.pid, ...childrenOf(running.pid)] : [];
    },
    stop: () => stopPostmaster(cluster),
  };
}
