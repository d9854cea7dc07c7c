import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import type { Browser } from 'playwright-core';
import type { Exception, Frame, LogRecord } from '../../core/records/record.ts';
import { withFrames } from '../../core/stacks/frames.ts';
import { createTracer } from '../../worker/sourcemaps/tracer.ts';
import { DEPLOYS, type Deploy, deploy } from './deploys.ts';
import { inputNumber } from './inputs.ts';

/** The ways of reporting that the docs recommend. The others have no source lines to go by. */
export const MAIN_SETUPS = [
  'Node, with source lines',
  'Python, traceback text',
  'Chromium, minified, with maps',
];

export interface Sample {
  part: string;
  setup: string;
  /** The label: the function that was called to make the error. */
  bug: string;
  record: LogRecord;
}

interface Thrown {
  bug: string;
  exception: Exception;
  text: string;
}
type Report = [setup: string, bug: string, record: LogRecord];

const INPUTS_PER_DEPLOY = 3;

function toRecord({ release }: Deploy, fields: Partial<LogRecord>): LogRecord {
  return withFrames({ id: '', time: 0, level: 'error', logger: '', release, ...fields });
}

function changeFrames(exception: Exception, change: (frame: Frame) => Frame): Exception {
  return {
    ...exception,
    frames: exception.frames?.map((frame) => (frame.inApp ? change(frame) : frame)),
    cause: exception.cause && changeFrames(exception.cause, change),
    errors: exception.errors?.map((member) => changeFrames(member, change)),
  };
}

function withChangedFrames(record: LogRecord, change: (frame: Frame) => Frame): LogRecord {
  return { ...record, exception: changeFrames(record.exception ?? {}, change) };
}

function addSource(frame: Frame): Frame {
  const { file = '', line = 1 } = frame;
  const lines = readFileSync(file, 'utf8').split('\n');
  const before = lines.slice(Math.max(0, line - 6), line - 1);
  return { ...frame, source: lines[line - 1], before, after: lines.slice(line, line + 5) };
}

async function runDriver(command: string[], { folder, files }: Deploy, inputs: object[]): Promise<Thrown[]> {
  const [program = '', ...args] = command;
  const env = { ...process.env, no_proxy: '127.0.0.1' };
  const running = promisify(execFile)(program, args, { cwd: folder, env, maxBuffer: 1 << 28 });
  running.child.stdin?.end(JSON.stringify({ files, inputs }));
  return JSON.parse((await running).stdout);
}

async function runNode(deployed: Deploy, inputs: object[]): Promise<Report[]> {
  const thrown = await runDriver([process.execPath, 'node.js'], deployed, inputs);
  return thrown.flatMap(({ bug, exception, text }): Report[] => [
    ['Node, with source lines', bug, withChangedFrames(toRecord(deployed, { exception }), addSource)],
    ['Node, stack text', bug, toRecord(deployed, { message: text })],
  ]);
}

async function runPython(deployed: Deploy, inputs: object[]): Promise<Report[]> {
  const thrown = await runDriver(['python3', 'python.py'], deployed, inputs);
  return thrown.map(({ bug, text }) => [
    'Python, traceback text',
    bug,
    toRecord(deployed, { message: text }),
  ]);
}

async function runChromium(
  deployed: Deploy,
  inputs: object[],
  browser: Browser,
  api: string,
): Promise<Report[]> {
  const imports = deployed.files.map((file, index) => `import * as m${index} from './${file}';`);
  const modules = deployed.files.map((file, index) => `'${file}': m${index}`);
  const contents = `${imports.join('\n')} import { runAll } from './calls.js';
    globalThis.run = (inputs) => runAll({ ${modules.join()} }, inputs);`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: deployed.folder },
    outdir: join(deployed.folder, 'dist'),
    entryNames: 'shop-[hash]',
    ...{ bundle: true, minify: true, sourcemap: true, write: false },
  });
  const [map, script] = outputFiles;
  if (!map || !script) throw new Error('esbuild wrote no source map');
  const page = await browser.newPage();
  await page.route('**/assets/*', (route) => route.fulfill({ body: script.text }));
  await page.goto(`${api}/200`);
  await page.addScriptTag({ url: `/assets/${basename(script.path)}` });
  const thrown: Thrown[] = await page.evaluate(`run(${JSON.stringify(inputs)})`);
  await page.close();
  const tracer = createTracer(map.text);
  return thrown.flatMap(({ bug, exception }): Report[] => {
    const record = toRecord(deployed, { exception });
    const mapped = withChangedFrames(record, (frame) =>
      frame.file?.includes('/assets/') ? tracer(frame) : frame,
    );
    return [
      ['Chromium, minified, with maps', bug, mapped],
      ['Chromium, minified, no maps', bug, record],
    ];
  });
}

/** Deploys and runs the faulty programs of these parts, and returns what they threw, oldest first. */
export async function collect(parts: string[], browser: Browser): Promise<Sample[]> {
  // The programs' API answers /STATUS/... with that status, and hangs up on anything else.
  const server = createServer((request, response) => {
    const status = Number(request.url?.split('/')[1]);
    if (status) response.writeHead(status, { 'content-type': 'text/html' }).end('<p>');
    else request.socket.destroy();
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const api = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const root = mkdtempSync(join(tmpdir(), 'tripline-grouping-'));
  const samples: Sample[] = [];
  try {
    for (const part of parts) {
      for (let number = 0; number < DEPLOYS; number++) {
        const inputs = Array.from({ length: INPUTS_PER_DEPLOY }, (_, n) =>
          inputNumber(number * INPUTS_PER_DEPLOY + n, api),
        );
        const reports = await Promise.all([
          runNode(deploy(root, part, 'node', number), inputs),
          runPython(deploy(root, part, 'python', number), inputs),
          runChromium(deploy(root, part, 'browser', number), inputs, browser, api),
        ]);
        for (const [setup, bug, record] of reports.flat()) samples.push({ part, setup, bug, record });
      }
    }
    return samples;
  } finally {
    server.close().closeAllConnections();
    rmSync(root, { recursive: true });
  }
}
