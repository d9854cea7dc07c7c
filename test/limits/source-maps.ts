import { hash } from 'node:crypto';
import { zipSync } from 'fflate';
import { expect } from 'vitest';
import { TOKEN } from '../support/client.ts';
import { query } from '../support/database.ts';
import { jsonList, letters, MIB, many, type Proofs, type Trial } from './trial.ts';

const MAP = '{"version":3,"sources":["app.ts"],"mappings":"AAAA"}';
const DIRECTORY_ENTRY = 'PK\x01\x02';

const asSentryCli = (t: Trial, path: string, body: BodyInit) =>
  t.request(`/api/0/organizations/any/${path}`, {
    method: 'POST',
    headers: { authorization: `Bearer ${TOKEN}` },
    body,
  });

function sendChunk(t: Trial, chunk: Buffer) {
  const form = new FormData();
  form.append('file', new Blob([chunk]), hash('sha1', chunk));
  return asSentryCli(t, 'chunk-upload', form);
}

function assemble(t: Trial, chunks: string[]) {
  const json = JSON.stringify({ checksum: chunks[0], chunks, projects: [t.project.id] });
  return asSentryCli(t, 'artifactbundle/assemble', new Blob([json], { type: 'application/json' }));
}

/** A bundle of one chunk. With `statedBytes`, the zip's directory says that each file unpacks to that size. */
async function sendBundle(t: Trial, files: Record<string, string>, statedBytes?: number) {
  const entries = Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]);
  const bundle = Buffer.from(zipSync(Object.fromEntries(entries), { level: 0 }));
  bundle.write('SYSB');
  if (statedBytes) {
    for (const { index } of bundle.toString('latin1').matchAll(new RegExp(DIRECTORY_ENTRY, 'g')))
      bundle.writeUInt32LE(statedBytes, index + 24);
  }
  t.taken(await sendChunk(t, bundle));
  return assemble(t, [hash('sha1', bundle)]);
}

export const sourceMaps: Proofs = {
  async 'A source map'(t, bytes) {
    const path = `/projects/${t.project.id}/sourcemaps?file=app.js`;
    t.refused(await t.announce(`/api/v1${path}`, bytes + 1), `${bytes / MIB} MiB`);
    t.taken(await t.ask(`POST ${path}`, MAP.padEnd(bytes)));
  },

  async 'What a source map holds'(t, values, positions) {
    const upload = (sources: string, mappings: string) =>
      t.ask(
        'POST ~/sourcemaps?file=app.js',
        `{"version":3,"names":[],"sources":${sources},"mappings":"${mappings}"}`,
      );
    t.refused(await upload(jsonList('[]', values / 2), ''), `${values / 1e6} million JSON values`);
    t.refused(await upload(jsonList('1', values - 10), ''), 'sources');
    t.refused(await upload('["app.ts"]', ';'.repeat(positions + 1)), `${positions / 1e6} million positions`);
  },

  async "A source map's file name, and its release"(t, most, withFolders) {
    await t.bound(withFolders, 'file', (size) =>
      t.ask(`POST ~/sourcemaps?file=${'/a.js'.padStart(size, 'x')}`, MAP),
    );
    await t.bound(most, 'name', (size) => t.ask(`POST ~/sourcemaps?file=${letters(size)}`, MAP));
    await t.bound(most, 'release', (size) =>
      t.ask(`POST ~/sourcemaps?file=a.js&release=${letters(size)}`, MAP),
    );
  },

  async 'A `sentry-cli` bundle'(t, bytes, chunkBytes) {
    await t.bound(chunkBytes, 'bytes', (size) => sendChunk(t, Buffer.alloc(size)));
    const chunks = (count: number) => many(count, () => hash('sha1', 'not uploaded'));
    t.taken(await assemble(t, chunks(bytes / chunkBytes)));
    t.refused(await assemble(t, chunks(bytes / chunkBytes + 1)), `${bytes / MIB} MiB`);
  },

  async 'What a bundle holds'(t, bytes, values) {
    t.taken(await sendBundle(t, { 'manifest.json': `{"other":${jsonList('1', values - 1)}}` }));
    t.refused(
      await sendBundle(t, { 'manifest.json': `{"other":${jsonList('1', values)}}` }),
      'too many files',
    );

    const stated = 64 * MIB;
    const scripts = many(bytes / stated, (index) => `${index}.js`);
    const files = Object.fromEntries(scripts.map((url) => [url, { url }]));
    const bundle = {
      'manifest.json': JSON.stringify({ files }),
      ...Object.fromEntries(scripts.map((name) => [name, 'x'])),
    };
    t.refused(await sendBundle(t, bundle, stated), `${bytes / 1024 / MIB} GiB`);
  },

  /** The room is filled with zeros, which PostgreSQL compresses once and then copies as they are. */
  async "A project's source maps, compressed"(t, bytes) {
    const upload = async (file: string) => t.taken(await t.ask(`POST ~/sourcemaps?file=${file}`, MAP));
    const files = async () =>
      (await t.get(`/projects/${t.project.id}/sourcemaps`)).items.map(({ file }) => file);
    const copies = 64;
    for (const index of many(copies, String)) await upload(`${index}.js`);
    await query(
      t.env.DATABASE_URL,
      `create temporary table zeros as select decode(repeat('00', ${bytes / copies}), 'hex') as content;
      update source_maps set content = zeros.content from zeros where project_id = ${t.project.id}`,
    );
    await upload('new.js');
    expect(await files()).toEqual(['new.js', ...many(copies - 1, (index) => `${copies - 1 - index}.js`)]);
  },
};
