import { hash } from 'node:crypto';
import { expect } from 'vitest';
import { TOKEN } from '../support/client.ts';
import { query } from '../support/database.ts';
import { letters, MIB, many, type Proofs } from './trial.ts';

const MAP = '{"version":3,"sources":["app.ts"],"mappings":"AAAA"}';

export const sourceMaps: Proofs = {
  async 'A source map'(t, bytes) {
    const path = `/projects/${t.project.id}/sourcemaps?file=app.js`;
    t.refused(await t.announce(`/api/v1${path}`, bytes + 1), `${bytes / MIB} MiB`);
    t.taken(await t.ask(`POST ${path}`, MAP.padEnd(bytes)));
  },

  async "A source map's file name, and its release"(t, most) {
    await t.bound(most, 'name', (size) => t.ask(`POST ~/sourcemaps?file=${letters(size)}`, MAP));
    await t.bound(most, 'release', (size) =>
      t.ask(`POST ~/sourcemaps?file=a.js&release=${letters(size)}`, MAP),
    );
  },

  async 'A `sentry-cli` bundle'(t, bytes, chunkBytes) {
    const post = (path: string, body: BodyInit) =>
      t.request(`/api/0/organizations/any/${path}`, {
        method: 'POST',
        headers: { authorization: `Bearer ${TOKEN}` },
        body,
      });
    await t.bound(chunkBytes, 'bytes', (size) => {
      const form = new FormData();
      form.append('file', new Blob([letters(size)]), hash('sha1', letters(size)));
      return post('chunk-upload', form);
    });

    const checksum = hash('sha1', 'not uploaded');
    function assemble(count: number) {
      const json = JSON.stringify({
        checksum,
        chunks: many(count, () => checksum),
        projects: [t.project.id],
      });
      return post('artifactbundle/assemble', new Blob([json], { type: 'application/json' }));
    }
    t.taken(await assemble(bytes / chunkBytes));
    t.refused(await assemble(bytes / chunkBytes + 1), `${bytes / MIB} MiB`);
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
