import type { Formatter, Handler } from '../node/routes.ts';
import { formatJson, formatText } from './format.ts';

/** Readable on a terminal, and JSON otherwise. */
export function consoleOutput(
  name: 'stdout' | 'stderr',
  format?: 'text' | Formatter,
): Pick<Handler, 'format' | 'write'> {
  const stream = process[name];
  const hasColour = stream.isTTY && !process.env.NO_COLOR;
  // A console of our own ignores a closed pipe, and is not the one that `captureConsole` listens to.
  const output = new console.Console(stream);
  const text: Formatter = (record) => formatText(record, hasColour);
  return {
    format: format === 'text' ? text : (format ?? (stream.isTTY ? text : formatJson)),
    write(record, line) {
      // What came from the console is on it already.
      if (record.logger !== 'console') output.log('%s', line);
    },
  };
}
