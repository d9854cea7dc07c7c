import type { FastifyReply, FastifyRequest } from 'fastify';
import { SESSION_MS } from '../../core/accounts/sessions.ts';
import { type Config, pathPrefix } from '../../core/config/config.ts';
import { DAY, MINUTE, SECOND } from '../../core/time.ts';

const LIFETIMES = {
  session: SESSION_MS,
  /** Says that this browser has signed in to an account before. */
  device: 365 * DAY,
  /** A single sign-on that is under way. */
  oidc: 15 * MINUTE,
};

type CookieName = keyof typeof LIFETIMES;

export function readCookie(request: FastifyRequest, name: CookieName): string | undefined {
  return request.server.parseCookie(request.headers.cookie ?? '')[`tripline_${name}`];
}

/** An empty value removes the cookie. */
export function writeCookie(reply: FastifyReply, config: Config, name: CookieName, value: string): void {
  reply.header(
    'set-cookie',
    reply.server.serializeCookie(`tripline_${name}`, value, {
      path: pathPrefix(config) || '/',
      httpOnly: true,
      // Not strict: a link in an alert mail must open signed in.
      sameSite: 'lax',
      secure: config.url.startsWith('https:') || reply.request.protocol === 'https',
      maxAge: value ? LIFETIMES[name] / SECOND : 0,
    }),
  );
}
