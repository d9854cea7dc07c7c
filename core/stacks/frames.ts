import { type Exception, type Frame, isError, type LogRecord } from '../records/record.ts';
import { parseDotnet } from './dotnet.ts';
import { parseGo } from './go.ts';
import { isInApp } from './in-app.ts';
import { parseJava } from './java.ts';
import { parseJavaScript } from './javascript.ts';
import { parsePhp } from './php.ts';
import { parsePython } from './python.ts';
import { parseRuby } from './ruby.ts';
import type { StackParser } from './trace.ts';

/** Each parser runs only on text that holds its cheap tell-tale. */
const PARSERS: [tell: RegExp, parse: StackParser][] = [
  [/File "/, parsePython],
  [/\bat \S[^\s(]{0,500}\(/, parseJava],
  [/\bat \S[^\s(]{0,500}\(/, parseDotnet],
  [/\.go:\d/, parseGo],
  [/\d:in [`']/, parseRuby],
  [/\n#0 /, parsePhp],
  [/:\d/, parseJavaScript],
];

// Bounds on what the parsers' patterns see, and so on their work.
const MAX_LINE = 1000;
const MAX_LINES = 2000;
const MAX_FRAMES = 200;

function toLines(text: string): string[] {
  const lines = text.split('\n');
  // Some languages end with what matters and some begin with it, so a long text loses its middle.
  if (lines.length > MAX_LINES) lines.splice(MAX_LINES / 2, lines.length - MAX_LINES);
  return lines.map((line) =>
    (line.length > MAX_LINE ? line.slice(0, MAX_LINE).toWellFormed() : line).trimEnd(),
  );
}

function markFrame(frame: Frame): Frame {
  return { ...frame, inApp: isInApp(frame) };
}

function markFrames({ frames, cause, errors, ...rest }: Exception): Exception {
  return {
    ...rest,
    ...(frames?.length && { frames: frames.slice(0, MAX_FRAMES).map(markFrame) }),
    ...(cause && { cause: markFrames(cause) }),
    ...(errors && { errors: errors.map(markFrames) }),
  };
}

/** The exception that some text describes, with its causes, in whichever language wrote it. */
export function parseException(text: string): Exception | undefined {
  let lines: string[] | undefined;
  for (const [tell, parse] of PARSERS) {
    if (!tell.test(text)) continue;
    lines ??= toLines(text);
    const exception = parse(lines);
    if (exception) return markFrames(exception);
  }
  return undefined;
}

/** What the sender said outranks what its stack text says. */
function complete(exception: Exception): Exception {
  const { stack, frames, cause, errors } = exception;
  const parsed = stack && !frames?.length ? parseException(stack) : undefined;
  if (!parsed && !cause && !errors) return exception;
  return {
    ...exception,
    ...(parsed && {
      ...parsed,
      type: exception.type ?? parsed.type,
      message: exception.message ?? parsed.message,
      code: exception.code ?? parsed.code,
      properties: exception.properties ?? parsed.properties,
    }),
    ...(cause && { cause: complete(cause) }),
    ...(errors && { errors: errors.map(complete) }),
  };
}

/**
 * Gives frames to every exception that has only stack text, and an exception to a record whose
 * message holds a stack. The message stays whole, and the record passed in is not changed.
 */
export function withFrames(record: LogRecord): LogRecord {
  if (record.exception) {
    const exception = complete(record.exception);
    return exception === record.exception ? record : { ...record, exception };
  }
  if (!record.message?.includes('\n')) return record;
  const exception = parseException(record.message);
  // A stack that names no error, as `console.trace` and thread dumps write, does not make a log an issue.
  const failed = exception?.type !== undefined && exception.type !== 'Trace';
  return exception && (failed || isError(record)) ? { ...record, exception } : record;
}
