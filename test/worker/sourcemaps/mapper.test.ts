import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { parseStack } from '../../../sdk/src/stack.ts';
import { sharedTripline } from '../../support/tripline.ts';
import { buildShop, crash, FAILING_LINE, postMap, report, uploadBuild } from './builds.ts';

const tripline = sharedTripline();
const topFrame = async (...args) => (await report(tripline, ...args)).exception.frames[0];

test('one bug in Vite and esbuild builds of three releases is one issue, shown in its original source', async () => {
  const project = await tripline.createProject();
  for (const [moved, bundler] of ['vite', 'vite', 'esbuild'].entries()) {
    const dist = await buildShop(bundler, moved);
    const release = `1.${moved}`;
    await uploadBuild(tripline, project, dist, { release });
    const frame = await topFrame(project, { stack: (await crash(dist)).stack }, { release });
    expect(frame).toMatchObject({
      file: 'src/cart.ts',
      function: 'countLines',
      line: 4 + moved,
      source: FAILING_LINE,
    });
    expect(frame.generated.file).toMatch(/^https:\/\/shop.example\/assets\/main-.{8}\.js$/);
    expect(frame.before).toContain("  const password = '**********';");
  }
  expect(await tripline.issues(project)).toMatchObject([{ count: 3, place: 'countLines (cart.ts)' }]);
});

test('a missing map is explained, and uploading it later makes no second issue', async () => {
  const project = await tripline.createProject();
  const dist = await buildShop('esbuild');
  const { stack } = await crash(dist);
  await uploadBuild(tripline, project, dist, { release: 'another' });
  await uploadBuild(tripline, await tripline.createProject('other'), dist, { release: '1' });
  expect((await topFrame(project, { stack }, { release: '1' })).unmapped).toMatch(
    /No source map .* file and release/,
  );
  expect((await topFrame(project, { stack })).unmapped).toMatch(/names no release/);

  await uploadBuild(tripline, project, dist, { release: '1' });
  expect((await topFrame(project, { stack }, { release: '1' })).file).toBe('src/cart.ts');
  expect(await tripline.issues(project)).toMatchObject([{ count: 3 }]);
});

test('a debug id finds its map whatever the file and release, also in a cause', async () => {
  const project = await tripline.createProject();
  const debugId = crypto.randomUUID();
  const dist = await buildShop('esbuild');
  await uploadBuild(tripline, project, dist, { debugId, release: 'another' });
  const [frame] = parseStack((await crash(dist)).stack);
  const cause = {
    type: 'TypeError',
    frames: [{ ...frame, file: 'blob:renamed', debugId: debugId.toUpperCase() }],
  };
  const event = await report(tripline, project, {
    frames: [{ ...frame, debugId: crypto.randomUUID() }],
    cause,
  });
  expect(event.exception.cause.frames[0]).toMatchObject({ file: 'src/cart.ts', line: 4 });
  expect(event.exception.frames[0].unmapped).toMatch(/debug id/);
});

test.each([
  [{ sources: ['a.ts'], mappings: '' }, /has nothing at 1:5/],
  [{ sections: [{ offset: { line: 0, column: 0 }, map: {} }] }, /is broken/],
  [{ sources: [], mappings: 'AKAA' }, /is broken/],
])('the useless map %j keeps the event and says why', async (map, reason) => {
  const project = await tripline.createProject();
  expect((await postMap(tripline, project, { file: 'app.js' }, JSON.stringify(map))).status).toBe(201);
  const frame = await topFrame(project, { stack: 'Error: no\n    at t (https://shop.example/app.js:1:5)' });
  expect(frame).toMatchObject({
    file: 'https://shop.example/app.js',
    unmapped: expect.stringMatching(reason),
  });
});

test("the same path wins, then the longest that matches, and a library's file of the same name is left alone", async () => {
  const project = await tripline.createProject();
  for (const [file, source] of [
    ['admin/index.js', 'admin.ts'],
    ['index.js', 'shop.ts'],
  ]) {
    await postMap(tripline, project, { file }, JSON.stringify({ sources: [source], mappings: 'AAAA' }));
  }
  const files = [
    '/srv/node_modules/pg/index.js',
    '/srv/admin/index.js',
    '/srv/index.js',
    '/srv/plain.js',
    'https://shop.example/index.js',
  ];
  const event = await report(tripline, project, {
    frames: files.map((file) => ({ file, line: 1, column: 1 })),
  });
  expect(event.exception.frames.map(({ file, unmapped }) => unmapped ?? file)).toEqual([
    files[0],
    'admin.ts',
    'shop.ts',
    files[3],
    'shop.ts',
  ]);
});

test('an address in an event is never fetched', async () => {
  const requests = [];
  const site = createServer((request, response) => response.end(String(requests.push(request.url))));
  await once(site.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => site.close());
  const stack = `Error: no\n    at t (http://127.0.0.1:${site.address().port}/app.js:1:5)`;
  expect((await topFrame(await tripline.createProject(), { stack })).unmapped).toBeDefined();
  expect(requests).toEqual([]);
});
