import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { TestContext } from 'vitest';

function isExecutable(path: string) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

export function findProgram(...names: string[]) {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(isExecutable);
}

/** Skips the test, saying why, where something is missing. In CI that is a failure. */
export function need<T>(context: Pick<TestContext, 'skip' | 'task'>, what: string, found: T | undefined): T {
  if (found) return found;
  if (process.env.CI) throw new Error(`${what} is missing, and CI skips nothing`);
  console.warn(`Skipped "${context.task.name}": ${what} is missing.`);
  return context.skip(`${what} is missing`);
}

export function needProgram(context: Pick<TestContext, 'skip' | 'task'>, ...names: string[]) {
  return need(context, String(names[0]), findProgram(...names));
}
