export const ago = (ms) => new Date(Date.now() - ms).toISOString();

/** An error of the bug with this name, which is also its issue's title. */
export const bug = (name, more = {}) => ({ level: 'error', message: name, fingerprint: [name], ...more });

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** A new project, with calls that act on it. */
export async function newProject(tripline) {
  const project = await tripline.createProject();
  const list = (query) => tripline.issues(project, query);
  return {
    ...project,
    list,
    titles: async (query) => (await list(query)).map(({ title }) => title),
    /** Stores records, and answers all the project's issues by title. */
    async send(records, batch) {
      await tripline.send(project, records, batch);
      return Object.fromEntries((await list()).map((issue) => [issue.title, issue]));
    },
  };
}

export async function historyOf(tripline, { id }) {
  return (await tripline.get(`/issues/${id}/history`)).items.map(({ text }) => text).reverse();
}

/** A seeded source of numbers from 0 up to 1. */
export function seeded(seed) {
  let state = seed;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}
