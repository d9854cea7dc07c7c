import { statfs } from 'node:fs/promises';
import type { Config } from './config/config.ts';

/** The free space on the embedded database's disk. An external database's disk cannot be seen from here. */
export async function freeDiskBytes(config: Config): Promise<number | undefined> {
  if (config.externalDatabaseUrl) return undefined;
  const disk = await statfs(config.dataDir).catch(() => undefined);
  return disk && disk.bavail * disk.bsize;
}
