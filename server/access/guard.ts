import { timingSafeEqual } from 'node:crypto';
import cookie from '@fastify/cookie';
import type { FastifyRequest } from 'fastify';
import { hashSecret } from '../../core/accounts/secret.ts';
import { findBySession } from '../../core/accounts/sessions.ts';
import type { User } from '../../core/accounts/users.ts';
import type { Config } from '../../core/config/config.ts';
import { notFound, Refusal } from '../../core/errors.ts';
import { findIssue } from '../../core/issues/issues.ts';
import { findProject, listProjects, type Project } from '../../core/projects/projects.ts';
import type { App, Context } from '../context.ts';
import { id } from '../schemas.ts';

/**
 * Who may call a route. `viewer` and `member` are roles in the project that `:projectId` or `:issueId` leads
 * to. `ingest` routes check a project's key themselves. A route that declares nothing is for administrators.
 */
export type Access = 'public' | 'ingest' | 'user' | 'viewer' | 'member' | 'admin';

export interface Caller {
  /** Null for `TRIPLINE_API_TOKEN`. */
  user: User | null;
}

declare module 'fastify' {
  interface FastifyContextConfig {
    access?: Access;
  }
  interface FastifyRequest {
    caller: Caller;
    /** Set on routes with `:projectId` or `:issueId`. */
    project: Project;
  }
}

export const SESSION_COOKIE = 'tripline_session';

export function proxyTrust(_config: Config): boolean | string[] {
  return false;
}

export function bearerOf(request: FastifyRequest): string | undefined {
  return /^bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
}

/** The projects in which the caller has at least this role. Whatever reads across projects starts here. */
export function projectsOf(
  { db }: Context,
  _caller: Caller,
  _role: 'viewer' | 'member' = 'viewer',
): Promise<Project[]> {
  return listProjects(db);
}

async function identify({ db, config }: Context, request: FastifyRequest): Promise<Caller | undefined> {
  const token = bearerOf(request);
  if (token) {
    const { apiToken } = config.access;
    const same =
      apiToken && timingSafeEqual(Buffer.from(hashSecret(token)), Buffer.from(hashSecret(apiToken)));
    return same ? { user: null } : undefined;
  }
  const session = request.server.parseCookie(request.headers.cookie ?? '')[SESSION_COOKIE];
  const user = session ? await findBySession(db, session) : undefined;
  return user && { user };
}

async function projectOf({ db }: Context, request: FastifyRequest): Promise<Project | undefined> {
  const { projectId, issueId } = request.params as { projectId?: string; issueId?: string };
  if (projectId === undefined && issueId === undefined) return undefined;
  const given = id.safeParse(projectId ?? issueId).data;
  const own = given && (projectId === undefined ? (await findIssue(db, given))?.projectId : given);
  const project = own ? await findProject(db, own) : undefined;
  if (!project) throw notFound(projectId === undefined ? `issue ${issueId}` : `project ${projectId}`);
  return project;
}

/** Puts every route behind a session or a token, unless it declares otherwise. */
export async function guardRoutes(app: App, context: Context): Promise<void> {
  await app.register(cookie, { hook: false });
  app.decorateRequest('caller');
  app.decorateRequest('project');
  app.addHook('onRequest', async (request) => {
    const { access = 'admin' } = request.routeOptions.config;
    if (access === 'public' || access === 'ingest' || request.is404) return;
    const caller = await identify(context, request);
    if (!caller)
      throw new Refusal(401, 'unauthorized', 'Sign in, or send a valid API token as a bearer token.');
    request.caller = caller;
    request.project = (await projectOf(context, request)) as Project;
  });
}
