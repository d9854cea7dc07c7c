import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { isOutage } from '../core/database/failures.ts';
import { Refusal } from '../core/errors.ts';
import { clip } from '../core/text.ts';

const CODES: Record<number, string> = {
  404: 'not_found',
  413: 'too_large',
  415: 'unsupported_type',
  429: 'rate_limited',
};

function asRefusal(error: FastifyError): Refusal | undefined {
  if (error instanceof Refusal) return error;
  if (error.validation) {
    const problems = error.validation.slice(0, 5).map(({ instancePath, message }) => {
      return `${instancePath.slice(1).replaceAll('/', '.') || error.validationContext}: ${message}`;
    });
    return new Refusal(400, 'invalid_request', problems.join('; '));
  }
  const { statusCode = 500 } = error;
  if (statusCode >= 400 && statusCode < 500)
    return new Refusal(statusCode, CODES[statusCode] ?? 'bad_request', error.message);
  if (isOutage(error))
    return new Refusal(503, 'database_unavailable', 'The database does not answer. Try again shortly.', 2);
  return undefined;
}

/** Every failure is answered as `{"error": {"code", "message"}}`. */
export function answerFailure(error: FastifyError, request: FastifyRequest, reply: FastifyReply): void {
  const known = asRefusal(error);
  // The route, not the address: an address can hold a key or a link's secret.
  if (!known) request.log.error({ err: error, route: request.routeOptions.url }, 'A request failed');
  const refusal = known ?? new Refusal(500, 'internal', 'Tripline failed. Its log has the reason.');
  if (refusal.retryAfterSeconds !== undefined) reply.header('retry-after', refusal.retryAfterSeconds);
  const body = { error: { code: refusal.code, message: clip(refusal.message, 1000) } };
  reply.code(refusal.status).type('application/json').send(JSON.stringify(body));
}
