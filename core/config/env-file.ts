import { readFileSync, statSync } from 'node:fs';
import { parseEnv } from 'node:util';
import { messageOf, UserError } from '../errors.ts';

/** Adds a `.env` file's variables to those that are not set. Windows editors save it with a byte-order mark. */
export function loadEnvFile(path: string, env: NodeJS.ProcessEnv): void {
  try {
    // A Python project's `.env` can be a folder.
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return;
    const bytes = readFileSync(path);
    const text = new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes);
    for (const [name, value] of Object.entries(parseEnv(text))) env[name] ??= value;
  } catch (error) {
    throw new UserError(`${path} cannot be read: ${messageOf(error)}`);
  }
}
