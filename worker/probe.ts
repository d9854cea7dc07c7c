import { once } from 'node:events';
import { createServer } from 'node:http';
import { ping } from '../core/database/status.ts';
import type { Consumer } from '../core/queue/consumer.ts';
import type { Stoppable } from '../core/repeat.ts';
import type { Services } from '../core/services.ts';
import { SECOND, withDeadline } from '../core/time.ts';

/** `/healthz` and `/readyz` for a worker that runs without a server. Ready means that it can store events. */
export async function startProbe(
  { db, config }: Services,
  worker: Consumer,
  port: number,
): Promise<Stoppable> {
  async function statusOf(path: string | undefined): Promise<number> {
    if (path === '/healthz') return 200;
    if (path !== '/readyz') return 404;
    if (!worker.connected()) return 503;
    return withDeadline(ping(db), 3 * SECOND, 'The database').then(
      () => 200,
      () => 503,
    );
  }

  const server = createServer(async (request, response) =>
    response.writeHead(await statusOf(request.url)).end(),
  );
  await once(server.listen(port, config.host), 'listening');
  return { stop: async () => server.close().closeAllConnections() };
}
