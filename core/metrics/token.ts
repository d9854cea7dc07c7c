import { hash, timingSafeEqual } from 'node:crypto';
import type { Config } from '../config/config.ts';

/** Checked without the database, since metrics matter most while it is away. */
export function mayReadMetrics(config: Config, authorization = ''): boolean {
  const digest = (token: string): Buffer => hash('sha256', token, 'buffer');
  const given = digest(/^bearer +(\S+)$/i.exec(authorization)?.[1] ?? '');
  return [config.metricsToken, config.access.apiToken].some(
    (token) => token !== undefined && timingSafeEqual(given, digest(token)),
  );
}
