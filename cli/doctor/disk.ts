import type { Config } from '../../core/config/config.ts';
import { freeDiskBytes } from '../../core/disk.ts';
import { type Finding, ok, problem, size, warning } from './finding.ts';

const COMFORTABLE_BYTES = 2 ** 30;

export async function checkDisk(config: Config): Promise<Finding[]> {
  if (config.externalDatabaseUrl)
    return [ok("The database's disk cannot be seen from here. Watch it there.")];
  const free = await freeDiskBytes(config);
  if (free === undefined) return [];
  const state = `${size(free)} is free, and ingest stops under ${size(config.minFreeBytes)}.`;
  const remedy = 'Free some space, shorten TRIPLINE_KEEP_LOGS, or set TRIPLINE_MAX_SIZE.';
  if (free < config.minFreeBytes) return [problem(state, remedy)];
  return [free < config.minFreeBytes + COMFORTABLE_BYTES ? warning(state, remedy) : ok(state)];
}
