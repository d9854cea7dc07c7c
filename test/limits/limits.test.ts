import { afterAll, beforeAll, expect, test } from 'vitest';
import { access } from './access.ts';
import { alerts, SILENT_CHANNEL } from './alerts.ts';
import { clients } from './clients.ts';
import { ingest } from './ingest.ts';
import { load } from './load.ts';
import { projects } from './projects.ts';
import { protocols } from './protocols.ts';
import { reading } from './reading.ts';
import { type CappedServer, startCappedServer } from './server.ts';
import { sourceMaps } from './source-maps.ts';
import { ROWS, type Row } from './table.ts';
import { startTrial } from './trial.ts';

const PROOFS = {
  ...ingest,
  ...protocols,
  ...load,
  ...reading,
  ...projects,
  ...sourceMaps,
  ...alerts,
  ...access,
  ...clients,
};

let server: CappedServer;
let silentChannel: Promise<void>;

async function prove(row: Row) {
  await PROOFS[row.what]?.(await startTrial(server, row), ...row.figures);
}

beforeAll(async () => {
  server = await startCappedServer();
  // This one only waits, so it does that while the others run.
  silentChannel = prove(ROWS.find(({ what }) => what === SILENT_CHANNEL) as Row);
  silentChannel.catch(() => {});
});
afterAll(() => server?.stop());

test('each row of the table has a proof, which takes each of its figures', () => {
  const taken = Object.entries(PROOFS).map(([what, proof]) => [what, Math.max(proof.length - 1, 0)]);
  expect(Object.fromEntries(taken)).toEqual(
    Object.fromEntries(ROWS.map(({ what, figures }) => [what, figures.length])),
  );
});

test.for(ROWS.map((row) => [row.what, row] as const))('%s', async ([what, row]) => {
  await (what === SILENT_CHANNEL ? silentChannel : prove(row));
  expect((await fetch(`${server.url}/healthz`)).status, 'The process lives on').toBe(200);
});
