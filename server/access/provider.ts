import * as client from 'openid-client';
import type { Identity } from '../../core/accounts/identities.ts';
import type { OidcSettings } from '../../core/config/access.ts';
import { emailAddress } from '../../core/config/values.ts';
import { messageOf } from '../../core/errors.ts';

const TIMEOUT_SECONDS = 10;

/** Kept in the browser between the two steps. They tie the provider's answer to this one attempt. */
export type Checks = Record<'state' | 'nonce' | 'verifier', string>;

/** An OpenID Connect provider, spoken to by the authorization code flow with PKCE. */
export interface Provider {
  begin(): Promise<{ url: string; checks: Checks }>;
  finish(answer: URLSearchParams, checks: Checks): Promise<Identity>;
}

/** For the log: says what went wrong, without the tokens that the error may carry. */
export function reasonOf(error: unknown): string {
  const { error: code, error_description: description, cause } = error as Record<string, unknown>;
  const challenge = Array.isArray(cause) ? cause[0]?.parameters?.error : undefined;
  return [messageOf(error), code ?? challenge, description, cause instanceof Error && messageOf(cause)]
    .filter(Boolean)
    .join(': ');
}

/** The secret goes in the body where the provider takes it there: providers disagree on how the header is encoded. */
function authentication(secret: string | undefined): client.ClientAuth {
  if (!secret) return client.None();
  return (server, ...rest) => {
    const inBody = server.token_endpoint_auth_methods_supported?.includes('client_secret_post');
    return (inBody ? client.ClientSecretPost : client.ClientSecretBasic)(secret)(server, ...rest);
  };
}

export async function discover(settings: OidcSettings, callbackUrl: string): Promise<Provider> {
  const issuer = new URL(settings.issuer);
  const server = await client.discovery(
    issuer,
    settings.clientId,
    {},
    authentication(settings.clientSecret),
    {
      timeout: TIMEOUT_SECONDS,
      // The settings allow http only on this machine.
      execute: issuer.protocol === 'http:' ? [client.allowInsecureRequests] : [],
    },
  );

  function verifiedEmail({ email, email_verified: verified }: Record<string, unknown>): string | undefined {
    const vouched = String(verified ?? settings.trustEmail) === 'true';
    return vouched ? emailAddress.safeParse(email).data : undefined;
  }

  return {
    async begin() {
      const checks = {
        state: client.randomState(),
        nonce: client.randomNonce(),
        verifier: client.randomPKCECodeVerifier(),
      };
      const url = client.buildAuthorizationUrl(server, {
        redirect_uri: callbackUrl,
        scope: 'openid email',
        state: checks.state,
        nonce: checks.nonce,
        code_challenge: await client.calculatePKCECodeChallenge(checks.verifier),
        code_challenge_method: 'S256',
      });
      return { url: url.href, checks };
    },

    async finish(answer, { state, nonce, verifier }) {
      const tokens = await client.authorizationCodeGrant(server, new URL(`${callbackUrl}?${answer}`), {
        expectedState: state,
        expectedNonce: nonce,
        pkceCodeVerifier: verifier,
      });
      // With a nonce expected, an answer without an ID token has been refused.
      const claims = tokens.claims() as client.IDToken;
      const askFurther = !verifiedEmail(claims) && server.serverMetadata().userinfo_endpoint;
      const profile = askFurther
        ? await client.fetchUserInfo(server, tokens.access_token, claims.sub)
        : claims;
      return { issuer: claims.iss, subject: claims.sub, email: verifiedEmail(profile) };
    },
  };
}
