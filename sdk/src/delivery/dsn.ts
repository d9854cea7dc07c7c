import { warn } from '../state.ts';

export interface Dsn {
  /** The address of the API, such as `https://example.test/errors/api/v1`. */
  api: string;
  key: string;
  project: string;
}

/** No DSN turns delivery off. So does a wrong one, with a warning: a typo must not stop an app from starting. */
export function readDsn(dsn: string | undefined): Dsn | undefined {
  if (!dsn) return undefined;
  const [, scheme, key, base, project] =
    /^(https?:\/\/)(\w+)@([^\s@?#]+)\/(\d+)\/?$/.exec(String(dsn).trim()) ?? [];
  if (key && project) return { api: `${scheme}${base}/api/v1`, key, project };
  warn('the DSN must look like https://KEY@host/PROJECT_ID, so nothing will be sent');
  return undefined;
}
