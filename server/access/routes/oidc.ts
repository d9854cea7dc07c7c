import type { FastifyReply, FastifyRequest } from 'fastify';
import { userOfIdentity } from '../../../core/accounts/identities.ts';
import { notFound } from '../../../core/errors.ts';
import type { Routes } from '../../context.ts';
import { auditRequest } from '../audit.ts';
import { readCookie, writeCookie } from '../cookies.ts';
import { admit } from '../door.ts';
import type { Provider } from '../provider.ts';
import { type OidcProblem, oidcStart } from '../schemas.ts';

/** Both routes are visited by a browser, so each ends in a redirect, also when it fails. */
export const oidcRoutes: Routes = (app, context) => {
  const { db, config, log } = context;
  const { oidc } = config.access;
  const open = { config: { access: 'public' }, exposeHeadRoute: false } as const;
  const callbackUrl = `${config.url}/api/v1/oidc/callback`;
  let provider: Promise<Provider> | undefined;

  /** Met at the first sign-in, so that a provider that is down cannot stop start-up. Undefined when it fails. */
  async function ask<T>(question: (provider: Provider) => Promise<T>): Promise<T | undefined> {
    if (!oidc) throw notFound('single sign-on here');
    const { discover, reasonOf } = await import('../provider.ts');
    try {
      provider ??= discover(oidc, callbackUrl);
      return await question(await provider);
    } catch (error) {
      provider = undefined;
      log.warn({ reason: reasonOf(error) }, 'Single sign-on failed');
      return undefined;
    }
  }

  function fail(reply: FastifyReply, problem: OidcProblem): FastifyReply {
    return reply.redirect(`${config.url}/single-sign-on?problem=${problem}`);
  }

  app.get(
    '/oidc/start',
    { ...open, schema: { summary: 'Begin a single sign-on', querystring: oidcStart } },
    async ({ query: { next } }, reply) => {
      const begun = await ask((provider) => provider.begin());
      if (!begun) return fail(reply, 'provider_failed');
      writeCookie(reply, config, 'oidc', new URLSearchParams({ ...begun.checks, next }).toString());
      return reply.redirect(begun.url);
    },
  );

  async function finish(request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
    const { state, nonce, verifier, next } = Object.fromEntries(
      new URLSearchParams(readCookie(request, 'oidc')),
    );
    const answer = new URL(request.url, config.url).searchParams;
    if (!state || !nonce || !verifier || answer.get('state') !== state) return fail(reply, 'expired');
    writeCookie(reply, config, 'oidc', '');
    if (answer.get('error') === 'access_denied') return fail(reply, 'denied');

    const identity = await ask((provider) => provider.finish(answer, { state, nonce, verifier }));
    if (!identity) return fail(reply, 'provider_failed');
    const user = await userOfIdentity(db, identity, oidc?.domains ?? []);
    if (typeof user === 'string') {
      const details = { problem: user, email: identity.email ?? 'not verified' };
      await auditRequest(context, request, { actor: null, summary: 'Fail at single sign-on', details });
      return fail(reply, user);
    }
    await admit(context, reply, user, 'Sign in with single sign-on');
    // After Tripline's own address, a path cannot lead to another site.
    return reply.redirect(new URL(config.url + oidcStart.shape.next.parse(next)).href);
  }

  app.get('/oidc/callback', { ...open, schema: { summary: 'Finish a single sign-on' } }, finish);
};
