import type { Socket } from 'node:net';
import pg from 'pg';

const SILENCE_MS = 5000;

// A COPY may wait for its client as long as that likes.
const WAITS_FOR_CLIENT = `wait_event_type = 'Client' and not (state = 'active' and query ~* '^\\s*copy')`;

// Behind a pooler the ids that clients are told are not PostgreSQL's, and nothing can be concluded.
const IS_STRANDED = `
  select pg_backend_pid() = $2 and not exists (
    select from pg_stat_activity
    where pid = $1 and ((${WAITS_FOR_CLIENT}) and state_change < now() - interval '2 s') is not true
  ) as stranded`;

const OURS = `datname = current_database() and usename = current_user and application_name like 'tripline%'`;
const END_SESSION = `select pg_terminate_backend(pid) from pg_stat_activity where pid = $1 and ${OURS}`;
const END_SILENT_BLOCKERS = `
  select pg_terminate_backend(pid) from pg_stat_activity
  where pid = any(pg_blocking_pids($1)) and ${OURS} and ${WAITS_FOR_CLIENT}
    and state_change < now() - interval '15 s'`;

/** What `pg` keeps on a client, and leaves out of its types. */
interface Session {
  processID: number;
  readyForQuery: boolean;
}

function sessionOf(client: pg.Client): Session {
  return client as unknown as Session;
}

/**
 * Asks over a new connection whether a session still works on its statement. One that does not is ended, to free
 * its locks. So is a frozen or cut-off Tripline process that it waits for.
 */
async function isStranded(
  config: pg.ClientConfig,
  pid: number,
  stillSilent: () => boolean,
): Promise<boolean> {
  const asker = new pg.Client({ ...config, connectionTimeoutMillis: SILENCE_MS, query_timeout: SILENCE_MS });
  asker.on('error', () => {});
  try {
    await asker.connect();
    const { rows } = await asker.query(IS_STRANDED, [pid, sessionOf(asker).processID]);
    if (!stillSilent()) return false;
    await asker.query(rows[0].stranded ? END_SESSION : END_SILENT_BLOCKERS, [pid]);
    return rows[0].stranded;
  } catch (error) {
    // A refusal, such as "too many clients", comes from a database that is alive.
    return !(error instanceof pg.DatabaseError) && stillSilent();
  } finally {
    void asker.end();
    asker.connection.stream.destroy();
  }
}

function watch(client: pg.Client, config: pg.ClientConfig): void {
  const socket = client.connection.stream as Socket;
  const session = sessionOf(client);

  async function onSilence(): Promise<void> {
    if (socket.writableEnded) return void socket.destroy();
    if (session.readyForQuery) {
      // A heartbeat: it finds a dead connection before a request does, and shows PostgreSQL that we live.
      if (client.getTransactionStatus() === 'I') client.query(';').catch(() => {});
      return;
    }
    const { bytesRead } = socket;
    if (await isStranded(config, session.processID, () => socket.bytesRead === bytesRead)) {
      socket.destroy(Object.assign(new Error('The database stopped answering'), { code: 'ETIMEDOUT' }));
    } else socket.setTimeout(SILENCE_MS);
  }

  socket.setTimeout(SILENCE_MS).on('timeout', onSilence);
}

/**
 * A connection that fails within seconds when it stalls. Statements have no time limit: one may run for hours,
 * as long as PostgreSQL confirms that it is running.
 */
export class WatchedClient extends pg.Client {
  constructor(config: pg.ClientConfig = {}) {
    super(config);
    // A lost connection fails the query that uses it. Without a listener it would also end the process.
    this.on('error', () => {});
    this.once('connect', () => watch(this, config));
  }
}
