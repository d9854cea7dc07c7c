import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { onTestFinished, vi } from 'vitest';
import { close, configure, flush, init, setUser } from '../../../sdk/src/index.ts';
import { state } from '../../../sdk/src/state.ts';
import { startCollector } from './collector.ts';

export const X = '**********';
export const SDK_FOLDER = join(import.meta.dirname, '../../../sdk');

/** Starts the SDK in this process against a new collector. `sent()` flushes and gives the records. */
export async function startSdk(options = {}) {
  const collector = await startCollector();
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  init({ dsn: collector.dsn, captureUncaught: false, remoteLevels: false, ...options });
  onTestFinished(async () => {
    await close(0);
    configure({});
    setUser(null);
    state.warned.clear();
    warn.mockRestore();
  });
  const sent = async () => {
    await flush();
    return collector.records;
  };
  return Object.assign(collector, { sent, warnings: () => warn.mock.calls.map(([line]) => line) });
}

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'tripline-sdk-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A folder in which `@tripline/sdk` is the built package. */
export function appFolder() {
  const folder = temporaryFolder();
  mkdirSync(join(folder, 'node_modules/@tripline'), { recursive: true });
  symlinkSync(SDK_FOLDER, join(folder, 'node_modules/@tripline/sdk'));
  return folder;
}

/** Runs a script in a process of its own. It has `sdk`, and `start(options)`, which calls `init` if there is a DSN. */
export async function runScript(source, { dsn = '', flags = [], env = {}, folder = appFolder() } = {}) {
  const head =
    "import * as sdk from '@tripline/sdk'; const start = (options) => process.env.TRIPLINE_DSN && sdk.init(options);";
  writeFileSync(join(folder, 'app.mjs'), `${head}\n${source}`);
  const child = spawn(process.execPath, [...flags, 'app.mjs'], {
    cwd: folder,
    env: { ...process.env, TRIPLINE_DSN: dsn, ...env },
    timeout: 25_000,
  });
  const [stdout, stderr, [code, signal]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  return { stdout, stderr, code, signal };
}
