import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build as esbuild } from 'esbuild';
import { onTestFinished } from 'vitest';
import { TOKEN } from '../../support/client.ts';

export const FAILING_LINE = '  return cart.lines.length;';

const cart = (moved) => `${'// moved\n'.repeat(moved)}export function countLines(cart: any): number {
  const password = 'hunter2-in-the-source';
  cart.seen = password + ${moved};
${FAILING_LINE}
}
`;
const MAIN = `import { countLines } from './cart.ts';
try {
  [{}].map(countLines);
} catch (error) {
  console.log(JSON.stringify({ stack: error.stack, debugIds: Object.values(globalThis._sentryDebugIds ?? {}) }));
}
`;

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'tripline-maps-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Really builds and minifies a faulty app, whose failing line is 4 + `moved`. Returns the output folder. */
export async function buildShop(bundler, moved = 0, options = {}) {
  const root = temporaryFolder();
  const [dist, entry] = [join(root, 'dist'), join(root, 'src/main.ts')];
  mkdirSync(join(root, 'src'));
  writeFileSync(join(root, 'src/cart.ts'), cart(moved));
  writeFileSync(entry, MAIN);
  if (bundler === 'vite') {
    const { build } = await import('vite');
    const settings = { sourcemap: true, rolldownOptions: { input: entry }, ...options };
    await build({ root, configFile: false, logLevel: 'silent', build: settings });
  } else {
    const settings = {
      bundle: true,
      minify: true,
      sourcemap: true,
      entryNames: 'assets/[name]-[hash]',
      ...options,
    };
    await esbuild({ entryPoints: [entry], outdir: dist, ...settings });
  }
  return dist;
}

export function scriptOf(dist) {
  const file = `assets/${readdirSync(join(dist, 'assets')).find((name) => name.endsWith('.js'))}`;
  return { file, path: join(dist, file) };
}

/** Runs the build, and returns its stack as if the folder were served from `site`. */
export async function crash(dist, site = 'https://shop.example') {
  const { stdout } = await promisify(execFile)(process.execPath, [scriptOf(dist).path]);
  const { stack, debugIds } = JSON.parse(stdout);
  return { stack: stack.replaceAll(dist, site), debugId: debugIds[0] };
}

export async function postMap(tripline, project, query, body) {
  const response = await fetch(
    `${tripline.url}/api/v1/projects/${project.id}/sourcemaps?${new URLSearchParams(query)}`,
    {
      method: 'POST',
      headers: { authorization: `Bearer ${TOKEN}` },
      body,
    },
  );
  return { status: response.status, body: await response.json() };
}

export function uploadBuild(tripline, project, dist, query = {}) {
  const { file, path } = scriptOf(dist);
  return postMap(tripline, project, { file, ...query }, readFileSync(`${path}.map`));
}

/** Sends one error, and returns it as stored. */
export async function report(tripline, project, exception, fields = {}) {
  const id = crypto.randomUUID();
  await tripline.send(project, [{ id, exception, ...fields }]);
  return tripline.get(`/projects/${project.id}/events/${id}`);
}
