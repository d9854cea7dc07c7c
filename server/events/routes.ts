import { notFound } from '../../core/errors.ts';
import type { StoredEvent } from '../../core/events/event.ts';
import { findEvent, listEvents } from '../../core/events/list.ts';
import type { Reading } from '../../core/events/reading.ts';
import { countEvents } from '../../core/events/tally.ts';
import { projectsOf } from '../access/guard.ts';
import type { Routes } from '../context.ts';
import { readCursor } from '../cursor.ts';
import { page, projectParams as params } from '../schemas.ts';
import { readFacets } from './facets.ts';
import { readHistogram } from './histogram.ts';
import { presentEvents } from './present.ts';
import { readFor, resolveFilter } from './query.ts';
import { lookUp, readTimeline } from './related.ts';
import * as schemas from './schemas.ts';
import { streamRoutes } from './streams.ts';

const PATH = '/projects/:projectId/events';

async function eventById(reading: Reading, projectId: number, id: string): Promise<StoredEvent> {
  const found = await findEvent(reading, projectId, {
    ...(await resolveFilter(reading.tx, projectId, {})),
    id,
  });
  if (!found) throw notFound(`event ${id} in this project`);
  return found;
}

export const eventRoutes: Routes = (app, context) => {
  const { db } = context;
  const config = { access: 'viewer' } as const;
  // Events were checked on their way in. One odd field must not cost a reader the whole page.
  app.setSerializerCompiler(() => (data) => JSON.stringify(data));

  app.get(
    PATH,
    {
      config,
      schema: {
        summary: 'List errors and logs',
        params,
        querystring: schemas.eventsQuery,
        response: { 200: page(schemas.event) },
      },
    },
    async ({ project, query }, reply) => {
      const filter = await resolveFilter(db, project.id, query);
      const [time, seq = 0] = query.cursor ? readCursor(query.cursor, 2) : [];
      const request = {
        limit: query.limit,
        order: query.order,
        after: time === undefined ? undefined : { time, seq },
      };
      const { events, more } = await readFor(context, reply, (reading) =>
        listEvents(reading, project.id, filter, request),
      );
      const items = await presentEvents(db, project.id, events);
      return { items, nextCursor: (more && items.at(-1)?.cursor) || null };
    },
  );

  app.get(
    `${PATH}/count`,
    // A client may pass a list's whole query on.
    {
      config,
      schema: {
        summary: 'Count events exactly',
        params,
        querystring: schemas.eventsQuery,
        response: { 200: schemas.eventCount },
      },
    },
    async ({ project, query }, reply) => {
      const filter = await resolveFilter(db, project.id, query);
      return { count: await readFor(context, reply, (reading) => countEvents(reading, project.id, filter)) };
    },
  );

  app.get(
    `${PATH}/histogram`,
    {
      config,
      schema: {
        summary: 'Count events by time and level',
        params,
        querystring: schemas.histogramQuery,
        response: { 200: schemas.histogram },
      },
    },
    async ({ project, query }, reply) => {
      const filter = await resolveFilter(db, project.id, query);
      return readFor(context, reply, (reading) => readHistogram(reading, project.id, filter, query.buckets));
    },
  );

  app.get(
    `${PATH}/facets`,
    {
      config,
      schema: {
        summary: 'Count events by logger, level, status and more',
        params,
        querystring: schemas.eventFilters,
        response: { 200: schemas.facets },
      },
    },
    async ({ project, query }, reply) => {
      const filter = await resolveFilter(db, project.id, query);
      return readFor(context, reply, (reading) => readFacets(reading, project.id, filter));
    },
  );

  app.get(
    `${PATH}/:eventId`,
    {
      config,
      schema: { summary: 'Read one event', params: schemas.eventParams, response: { 200: schemas.event } },
    },
    async ({ project, params: { eventId } }, reply) => {
      const found = await readFor(context, reply, (reading) => eventById(reading, project.id, eventId));
      return (await presentEvents(db, project.id, [found]))[0] as schemas.Event;
    },
  );

  app.get(
    `${PATH}/:eventId/timeline`,
    {
      config,
      schema: {
        summary: "List the events of this one's request or trace, from every project",
        params: schemas.eventParams,
        response: { 200: schemas.timeline },
      },
    },
    async ({ project, caller, params: { eventId } }, reply) => {
      const projects = await projectsOf(context, caller);
      return readFor(context, reply, async (reading) =>
        readTimeline(reading, projects, project.id, await eventById(reading, project.id, eventId)),
      );
    },
  );

  app.get(
    '/lookup',
    {
      config: { access: 'user' },
      schema: {
        summary: 'Find an event by its id, request id or trace id',
        querystring: schemas.lookupQuery,
        response: { 200: schemas.lookup },
      },
    },
    async ({ caller, query: { reference } }, reply) => {
      const projects = await projectsOf(context, caller);
      const found = await readFor(context, reply, (reading) => lookUp(reading, projects, reference));
      if (!found) throw notFound(`event, request or trace with the id ${reference}`);
      return found;
    },
  );

  streamRoutes(app, context);
};
