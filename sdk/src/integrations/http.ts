import type { IncomingMessage, ServerResponse } from 'node:http';
import { watchScope } from '../node/scope.ts';
import { type RequestOptions, trackRequest } from './request.ts';

/** `createServer(tripline(handler))`. What the handler throws goes on as it would have, and is reported with its request. */
export function tripline<Request extends IncomingMessage, Response extends ServerResponse, Result>(
  handler: (request: Request, response: Response) => Result,
  options: RequestOptions = {},
): (request: Request, response: Response) => Result {
  return function (this: unknown, request, response) {
    const { scope } = trackRequest(request, response, options, () => ({
      body: (request as { body?: unknown }).body,
    }));
    return watchScope(scope, () => handler.call(this, request, response));
  };
}
