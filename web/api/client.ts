import type { Failure } from '../../server/schemas.ts';

/** A query string. Empty values are left out. */
export type Query = Record<string, string | number | boolean | null | undefined>;

export class ApiError extends Error {
  /** 0 when no answer came. */
  readonly status: number;
  readonly code: string;

  constructor(status: number, code: string, message: string) {
    super(message);
    this.status = status;
    this.code = code;
  }
}

/** The values as they stand in an address. */
export function asText(query: Query): Record<string, string> {
  const given = Object.entries(query).filter(([, value]) => (value ?? '') !== '');
  return Object.fromEntries(given.map(([name, value]) => [name, String(value)]));
}

export function queryString(query: Query): string {
  const text = new URLSearchParams(asText(query)).toString();
  return text && `?${text.replaceAll('%3A', ':')}`;
}

/** The full address of a path of this Tripline, which may live under a prefix. */
export function absoluteUrl(path: string, query: Query = {}): string {
  return `${document.baseURI}${path.slice(1)}${queryString(query)}`;
}

export function apiUrl(path: string, query?: Query): string {
  return absoluteUrl(`/api/v1${path}`, query);
}

async function request<T>(url: string, init: RequestInit): Promise<T> {
  const response = await fetch(url, init).catch((error: unknown) => {
    if (init.signal?.aborted) throw error;
    throw new ApiError(0, 'unreachable', 'Tripline cannot be reached. Check your connection.');
  });
  const isJson = response.headers.get('content-type')?.includes('json') && response.status !== 204;
  const body: unknown = isJson ? await response.json() : undefined;
  if (response.ok) return body as T;
  const { code = 'failed', message = `The server answered ${response.status}.` } =
    (body as Partial<Failure> | undefined)?.error ?? {};
  throw new ApiError(response.status, code, message);
}

function sender(method: string): <T = void>(path: string, body?: unknown) => Promise<T> {
  return (path, body) =>
    request(
      apiUrl(path),
      body === undefined || body instanceof Blob
        ? { method, body }
        : { method, body: JSON.stringify(body), headers: { 'content-type': 'application/json' } },
    );
}

/** Paths are those under `/api/v1`. A refusal is thrown as an `ApiError` with the server's message. */
export const api = {
  get: <T>(path: string, query?: Query, signal?: AbortSignal): Promise<T> =>
    request(apiUrl(path, query), { signal }),
  post: sender('POST'),
  put: sender('PUT'),
  patch: sender('PATCH'),
  delete: <T = void>(path: string, query?: Query): Promise<T> =>
    request(apiUrl(path, query), { method: 'DELETE' }),
};
