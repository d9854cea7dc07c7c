import type { Exception, Frame, LogRecord } from '../../core/records/record.ts';
import { isInApp } from '../../core/stacks/in-app.ts';

const MAX_TITLE = 200;
const MAX_PLACE = 120;
// biome-ignore lint/suspicious/noControlCharactersInRegex: colour codes begin with the escape character
const COLOUR_CODES = /\u001b\[[\d;]*m/g;
const BLANKS = /[\s\p{Cc}\u202a-\u202e\u2066-\u2069]+/gu;

function oneLine(text: string, max: number): string {
  const line = text
    .trimStart()
    .slice(0, max * 4)
    .replace(COLOUR_CODES, '')
    .replace(BLANKS, ' ')
    .trim();
  if (line.length <= max) return line.toWellFormed();
  return `${line.slice(0, max - 1).replace(/[\ud800-\udbff]$/, '')}…`.toWellFormed();
}

/** The innermost frame of the app's own code, or else the innermost of all. */
export function failingFrame(exception: Exception | undefined): Frame | undefined {
  return exception?.frames?.find(isInApp) ?? exception?.frames?.[0];
}

function titleOf({ exception, message, template }: LogRecord): string {
  const logged = (message || template || '').trimStart().split('\n', 1)[0];
  const detail = exception?.message?.trim();
  if (exception?.type) return detail ? `${exception.type}: ${detail}` : exception.type;
  return detail || logged || '';
}

function placeOf(frame: Frame): string {
  const file = frame.file?.split(/[?#]/, 1)[0]?.split(/[/\\]/).at(-1) || frame.module;
  const name = frame.function === '<anonymous>' || frame.function === '?' ? undefined : frame.function;
  return name && file ? `${name} (${file})` : (name ?? file ?? '');
}

/** How an issue is named in lists and mail: each part is one short line. */
export function describe(record: LogRecord): { title: string; place: string | null } {
  const frame = failingFrame(record.exception);
  return {
    title: oneLine(titleOf(record), MAX_TITLE) || 'Error without a message',
    place: (frame && oneLine(placeOf(frame), MAX_PLACE)) || null,
  };
}
