import { once } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { sourceMapsCommand } from '../../../cli/sourcemaps/command.ts';
import { TOKEN } from '../../support/client.ts';
import { query } from '../../support/database.ts';
import { sharedTripline } from '../../support/tripline.ts';
import { buildShop, crash, report, scriptOf, temporaryFolder } from '../../worker/sourcemaps/builds.ts';

const tripline = sharedTripline();
let printed = [];

beforeEach(() => {
  printed = [];
  for (const method of ['log', 'error'])
    vi.spyOn(console, method).mockImplementation((line) => printed.push(line));
});
afterEach(() => vi.restoreAllMocks());

function upload(dir, project, ...flags) {
  const args = ['upload', dir, '--url', tripline.url, '--token', TOKEN, '--project', project, ...flags];
  return sourceMapsCommand().parseAsync(args, { from: 'user' });
}

test.each([
  ['vite', true],
  ['vite', 'hidden'],
  ['esbuild', 'inline'],
])('the maps of a %s build with sourcemap: %s are found and used', async (bundler, sourcemap) => {
  const project = await tripline.createProject(`${bundler} ${sourcemap}`);
  const dist = await buildShop(bundler, 0, { sourcemap });
  await upload(dist, project.name, '--release', '1.0');
  expect(printed).toEqual([scriptOf(dist).file, 'Uploaded 1 source map for release 1.0.']);
  const event = await report(tripline, project, { stack: (await crash(dist)).stack }, { release: '1.0' });
  expect(event.exception.frames[0]).toMatchObject({ file: 'src/cart.ts', line: 4 });
});

test('a broken map fails the command but not the other maps, which need no script beside them', async () => {
  const project = await tripline.createProject();
  const dist = await buildShop('esbuild');
  const { file, path } = scriptOf(dist);
  rmSync(path);
  writeFileSync(join(dist, 'a.js.map'), '{"cut');
  await expect(upload(dist, String(project.id), '--url-prefix', '/static/')).rejects.toThrow(
    'Uploaded 1 of 2',
  );
  expect(printed[0]).toMatch(/^\/static\/a\.js: .*not JSON/);
  expect((await tripline.get(`/projects/${project.id}/sourcemaps`)).items).toMatchObject([
    { file: `static/${file}` },
  ]);
});

test('an empty folder, a missing one, an unknown project and a wrong token are each named', async () => {
  const id = String((await tripline.createProject()).id);
  const folder = temporaryFolder();
  await expect(upload(folder, id)).rejects.toThrow('There is no source map below');
  await expect(upload(join(folder, 'dist'), id)).rejects.toThrow('Cannot read the folder');
  await expect(upload(folder, 'nothing')).rejects.toThrow(`shop (${id})`);
  await expect(upload(folder, 'shop', '--token', 'wrong')).rejects.toThrow('401');
});

test("another service's 200 does not pass for an upload", async () => {
  const site = createServer((_, response) => response.end('Sign in'));
  await once(site.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void site.close().closeAllConnections());
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'a.js.map'), '{}');
  const uploading = upload(folder, '1', '--url', `http://127.0.0.1:${site.address().port}`);
  await expect(uploading).rejects.toThrow('not as Tripline does');
});

test('a project is found by name behind a hundred newer ones', async () => {
  await tripline.createProject('oldest');
  await query(
    tripline.services.databaseUrl,
    "insert into projects (name) select 'app ' || generate_series(1, 100)",
  );
  await expect(upload(temporaryFolder(), 'oldest')).rejects.toThrow('There is no source map below');
});
