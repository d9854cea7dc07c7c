import { basename, join } from 'node:path';
import { derivedId } from './batches.ts';
import type { Context } from './context.ts';

/** Where `send` keeps what it knows of one log file. Each project has its own, so a file may go to several. */
export function stateFile(path: string, extension: string, { settings, delivery }: Context): string {
  const name = `${basename(path).slice(0, 100)}.${derivedId(delivery.target, path)}.${extension}`;
  return join(settings.stateDir, name);
}
