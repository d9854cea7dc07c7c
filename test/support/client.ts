import { expect, vi } from 'vitest';

export const TOKEN = 'test-token-0123456789-0123456789-0123456789';
export const ADMIN = { email: 'admin@example.com', password: 'correct horse battery' };

export const BASE_ENV = {
  TRIPLINE_API_TOKEN: TOKEN,
  TRIPLINE_ADMIN_EMAIL: ADMIN.email,
  TRIPLINE_ADMIN_PASSWORD: ADMIN.password,
  TRIPLINE_MIN_FREE_DISK: '1MB',
};

async function read(response) {
  const text = await response.text();
  const isJson = response.headers.get('content-type')?.startsWith('application/json');
  return {
    status: response.status,
    headers: response.headers,
    body: isJson && text ? JSON.parse(text) : text,
  };
}

/** Talks to a running Tripline over HTTP, as an administrator. */
export function createClient(url) {
  /** Answers `{status, headers, body}` for a path under /api/v1. */
  async function api(method, path, body, headers = { authorization: `Bearer ${TOKEN}` }) {
    const type = body === undefined ? {} : { 'content-type': 'application/json' };
    return read(
      await fetch(`${url}/api/v1${path}`, {
        method,
        headers: { ...type, ...headers },
        body: JSON.stringify(body),
      }),
    );
  }

  /** The body of a call that must succeed. */
  async function call(method, path, body) {
    const answer = await api(method, path, body);
    if (answer.status >= 300)
      throw new Error(`${method} ${path}: ${answer.status} ${JSON.stringify(answer.body)}`);
    return answer.body;
  }

  const get = (path, query = {}) =>
    call('GET', `${path}${path.includes('?') ? '&' : '?'}${new URLSearchParams(query)}`);

  /** Posts a batch, or raw text or bytes, and answers `{status, headers, body}`. */
  async function ingest(project, batch, headers = {}) {
    const body = typeof batch === 'string' || Buffer.isBuffer(batch) ? batch : JSON.stringify(batch);
    const own = { authorization: `Bearer ${project.key}`, 'content-type': 'application/json', ...headers };
    return read(await fetch(`${url}/api/v1/ingest`, { method: 'POST', headers: own, body }));
  }

  /** Waits until everything that was accepted is stored. */
  async function settle() {
    await vi.waitFor(
      async () =>
        expect((await get('/health')).queue).toMatchObject({ jobs: 0, problem: null, setAside: [] }),
      { timeout: 50_000, interval: 60 },
    );
  }

  return {
    url,
    api,
    call,
    get,
    ingest,
    settle,
    createProject: (name = 'shop') => call('POST', '/projects', { name }),
    /** Sends records that must all be accepted, and waits until they are stored. */
    async send(project, records, batch = {}) {
      const answer = await ingest(project, { records, ...batch });
      expect(answer).toMatchObject({ status: 202, body: { accepted: records.length, rejected: [] } });
      await settle();
    },
    events: async (project, query = {}) =>
      (await get(`/projects/${project.id}/events`, { limit: 1000, ...query })).items,
    count: async (project, query = {}) => (await get(`/projects/${project.id}/events/count`, query)).count,
    issues: async (project, query = {}) =>
      (await get(`/projects/${project.id}/issues`, { limit: 1000, ...query })).items,
  };
}
