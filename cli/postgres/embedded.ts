import { arrive, type Presence } from '../../core/database/presence.ts';
import { UserError } from '../../core/errors.ts';
import { repeat } from '../../core/repeat.ts';
import type { Log } from '../../core/services.ts';
import { findBinaries } from './binaries.ts';
import { openCluster } from './cluster.ts';
import { ensureRunning, stopPostmaster } from './postmaster.ts';

export interface OpenDatabase {
  url: string;
  release(): Promise<void>;
}

export interface EmbeddedOptions {
  dataDir: string;
  log: Log;
  /** Refuses to run beside another process that asked the same. */
  onlyCopy?: boolean;
  /** More PostgreSQL settings. */
  settings?: Record<string, string>;
}

/**
 * Starts the embedded PostgreSQL, or joins the one that runs on this data folder. It is started again if it
 * dies, and the last process to release it stops it.
 */
export async function openEmbeddedDatabase({
  dataDir,
  log,
  onlyCopy,
  settings,
}: EmbeddedOptions): Promise<OpenDatabase> {
  const cluster = await openCluster(dataDir, await findBinaries());
  const port = await ensureRunning(cluster, { settings });
  const url = `postgres://tripline:${cluster.password}@127.0.0.1:${port}/postgres`;
  let presence: Presence | undefined;

  function lost(): void {
    presence = undefined;
    watch.wake();
  }

  const first = await arrive(url, lost);
  if (onlyCopy && !(await first.claim('start'))) {
    await first.leave();
    throw new UserError(
      `Tripline is already running on the data folder ${dataDir}. Stop it, or set TRIPLINE_DATA_DIR to another.`,
    );
  }
  presence = first;

  const watch = repeat({ name: 'Restarting the embedded database', everyMs: 1000, log }, async () => {
    if (presence) return;
    await ensureRunning(cluster, { port, settings });
    presence = await arrive(url, lost);
    if (onlyCopy) await presence.claim('start');
    log.warn('The embedded database was away, and is running again');
  });

  return {
    url,
    release: async () => {
      await watch.stop();
      const held = presence;
      await held?.ifAlone(() => stopPostmaster(cluster));
      await held?.leave();
    },
  };
}
