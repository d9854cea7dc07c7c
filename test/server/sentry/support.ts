/** An envelope from `[itemHeader, payload]` pairs. A payload that is not bytes is written as JSON. */
export function envelope(header, ...items) {
  const lines = [header, ...items.flat()].map((part) =>
    Buffer.isBuffer(part) ? part : Buffer.from(JSON.stringify(part)),
  );
  return Buffer.concat(lines.flatMap((line) => [line, Buffer.from('\n')]));
}

export const eventItem = (event) => [{ type: 'event' }, event];
export const logItem = (...items) => [{ type: 'log', item_count: items.length }, { items }];

export async function post(tripline, path, body, headers = {}) {
  const response = await fetch(tripline.url + path, { method: 'POST', body, headers });
  return { status: response.status, headers: response.headers, body: await response.json() };
}

export function postTo(tripline, project, endpoint, body, headers = {}) {
  const auth = { 'x-sentry-auth': `Sentry sentry_version=7, sentry_key=${project.key}` };
  return post(tripline, `/api/${project.id}/${endpoint}/`, body, { ...auth, ...headers });
}

/** A project's events in full, oldest first, once all that was accepted is stored. */
export async function storedEvents(tripline, project) {
  await tripline.settle();
  const listed = await tripline.events(project);
  return Promise.all(listed.reverse().map(({ id }) => tripline.get(`/projects/${project.id}/events/${id}`)));
}

export async function dropsOf(tripline, project) {
  await tripline.settle();
  const { items } = await tripline.get('/drops');
  const own = items.filter(({ projectId }) => projectId === project.id);
  return Object.fromEntries(own.map(({ source, reason, count }) => [`${source} ${reason}`, count]));
}
