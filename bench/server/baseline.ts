// The floor to compare with: Fastify writing straight to PostgreSQL, with no key, check, scrub, queue or index.
import { pipeline } from 'node:stream/promises';
import Fastify from 'fastify';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { coalesce } from '../../core/coalesce.ts';

type Row = Record<string, unknown>;

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });
await pool.query(`
  create table if not exists baseline_errors (record jsonb);
  create table if not exists baseline_logs (time timestamptz, level text, logger text, message text, status int,
    attributes jsonb, environment text, release text, host text, request_id text)`);

const shareInsert = coalesce<0, Row>({
  sizeOf: () => 1,
  maxSize: 1000,
  run: async (_, rows) => {
    await pool.query('insert into baseline_errors select jsonb_array_elements($1::jsonb)', [
      JSON.stringify(rows),
    ]);
  },
});

const ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };
const cell = (value: unknown): string =>
  value === undefined ? '\\N' : String(value).replace(/[\\\n\r\t]/g, (found) => ESCAPES[found] as string);

async function copy(rows: Row[]): Promise<void> {
  const lines = rows.map((row) =>
    [
      row.time,
      row.level,
      row.logger,
      row.message,
      row.status,
      JSON.stringify(row.attributes),
      row.environment,
      row.release,
      row.host,
      row.requestId,
    ]
      .map(cell)
      .join('\t'),
  );
  const client = await pool.connect();
  await pipeline([`${lines.join('\n')}\n`], client.query(copyFrom('copy baseline_logs from stdin')));
  client.release();
}

const app = Fastify({ bodyLimit: 20 * 1024 * 1024 });
app.post<{ Body: { records: Row[] } }>('/api/v1/ingest', async ({ body: { records } }, reply) => {
  await (records[0]?.exception ? shareInsert(0, records[0]) : copy(records));
  return reply.code(202).send({ accepted: records.length, rejected: [] });
});
console.log(
  `The baseline is running at ${await app.listen({ host: '127.0.0.1', port: Number(process.env.PORT) })}`,
);
