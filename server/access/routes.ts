import type { FastifyReply } from 'fastify';
import { endSession, SESSION_MS, startSession } from '../../core/accounts/sessions.ts';
import {
  createFirstUser,
  findByPassword,
  firstAdministrator,
  isSetupLink,
  type User,
} from '../../core/accounts/users.ts';
import { pathPrefix } from '../../core/config/config.ts';
import { Refusal } from '../../core/errors.ts';
import type { Routes } from '../context.ts';
import { SESSION_COOKIE } from './guard.ts';
import { setup, setupState, signIn, user } from './schemas.ts';

export const accessRoutes: Routes = (app, { db, config }) => {
  const cookie = {
    path: `${pathPrefix(config)}/`,
    httpOnly: true,
    sameSite: 'lax',
    secure: config.url.startsWith('https:'),
  } as const;

  async function admit(reply: FastifyReply, who: User): Promise<User> {
    const value = await startSession(db, who.id);
    reply.header(
      'set-cookie',
      app.serializeCookie(SESSION_COOKIE, value, { ...cookie, maxAge: SESSION_MS / 1000 }),
    );
    return who;
  }

  app.get(
    '/setup',
    { config: { access: 'public' }, schema: { response: { 200: setupState } } },
    async () => ({
      needed: !(await firstAdministrator(db)),
    }),
  );

  app.post(
    '/setup',
    { config: { access: 'public' }, schema: { body: setup, response: { 200: user } } },
    async ({ body }, reply) => {
      const created =
        (await isSetupLink(db, body.token)) && (await createFirstUser(db, body.email, body.password));
      if (!created) throw new Refusal(403, 'invalid_link', 'This set-up link is wrong, or has been used.');
      return admit(reply, created);
    },
  );

  app.post(
    '/session',
    { config: { access: 'public' }, schema: { body: signIn, response: { 200: user } } },
    async ({ body }, reply) => {
      const found = await findByPassword(db, body.email, body.password);
      if (!found) throw new Refusal(401, 'wrong_credentials', 'The email or the password is wrong.');
      return admit(reply, found);
    },
  );

  app.get(
    '/session',
    { config: { access: 'user' }, schema: { response: { 200: user.nullable() } } },
    (request) => request.caller.user,
  );

  app.delete('/session', { config: { access: 'user' } }, async (request, reply) => {
    await endSession(db, app.parseCookie(request.headers.cookie ?? '')[SESSION_COOKIE] ?? '');
    return reply
      .header('set-cookie', app.serializeCookie(SESSION_COOKIE, '', { ...cookie, maxAge: 0 }))
      .code(204)
      .send();
  });
};
