import { FlattenMap, type TraceMap, traceSegment } from '@jridgewell/trace-mapping';
import { messageOf } from '../../core/errors.ts';
import type { Frame } from '../../core/records/record.ts';
import { isInApp } from '../../core/stacks/in-app.ts';
import { clip, storable } from '../../core/text.ts';
import { enclosingFunction } from './function-name.ts';

/** Moves a frame to its original source, or says in `unmapped` why it cannot. It never throws. */
export type Tracer = (frame: Frame) => Frame;

const CONTEXT_LINES = 5;
const MAX_LINE = 300;

/** Bundlers write a source's path from the output folder, or behind a scheme of their own. */
function sourcePath(source: string): string {
  return source.replace(/^webpack:\/\/[^/]*\/|^file:\/\//, '').replace(/^(?:\.\.?\/)+/, '');
}

function tidy(line: string): string {
  return storable(clip(line, MAX_LINE));
}

function sourceAround(lines: string[], index: number): Frame {
  const source = lines[index];
  if (source === undefined) return {};
  return {
    source: tidy(source),
    before: lines.slice(Math.max(0, index - CONTEXT_LINES), index).map(tidy),
    after: lines.slice(index + 1, index + 1 + CONTEXT_LINES).map(tidy),
  };
}

function trace(map: TraceMap, linesOf: (source: number) => string[], frame: Frame): Frame {
  const { file, function: name, line = 1, column = 1, debugId } = frame;
  const segment = traceSegment(map, line - 1, Math.max(0, column - 1));
  if (!segment || segment.length === 1) {
    return {
      ...frame,
      unmapped: `The source map has nothing at ${line}:${column}. Is it from another build?`,
    };
  }
  const [, source, index, offset] = segment;
  const written = map.resolvedSources[source];
  if (written === undefined) throw new Error('it points to a source that it does not list.');
  const path = tidy(sourcePath(written));
  const inApp = !map.ignoreList?.includes(source) && isInApp({ file: path });
  const lines = linesOf(source);
  // Without the source text, only a name too long to be a minifier's is worth keeping.
  const keptName = name && name.length - name.lastIndexOf('.') > 4 ? name : undefined;
  return {
    file: path,
    function: lines.length > 0 ? enclosingFunction(lines, index, offset) : keptName,
    line: index + 1,
    column: offset + 1,
    inApp,
    ...(inApp && sourceAround(lines, index)),
    debugId,
    generated: { file, function: name, line, column },
  };
}

export function createTracer(text: string): Tracer {
  const broken = (frame: Frame, error: unknown): Frame => ({
    ...frame,
    unmapped: tidy(`The source map is broken: ${messageOf(error)}`),
  });
  let map: TraceMap;
  try {
    map = new FlattenMap(text);
  } catch (error) {
    return (frame) => broken(frame, error);
  }
  const split: string[][] = [];
  const linesOf = (source: number): string[] => {
    split[source] ??= map.sourcesContent?.[source]?.split(/\r?\n/) ?? [];
    return split[source];
  };
  return (frame) => {
    try {
      return trace(map, linesOf, frame);
    } catch (error) {
      return broken(frame, error);
    }
  };
}
