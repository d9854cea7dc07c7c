import { access } from './access.ts';
import { apacheError } from './apache-error.ts';
import type { Clock } from './clock.ts';
import { container } from './container.ts';
import { type Format, present, type Reading, type WireRecord } from './format.ts';
import { json } from './json.ts';
import { layout } from './layout.ts';
import { lettered } from './lettered.ts';
import { logfmt } from './logfmt.ts';
import { nginxError } from './nginx-error.ts';
import { syslog } from './syslog.ts';

/** Strictest first. Every line is tried anew, because one output often mixes several formats. */
const FORMATS: [name: string, read: Format][] = [
  ['json', json],
  ['logfmt', logfmt],
  ['access', access],
  ['nginx-error', nginxError],
  ['apache-error', apacheError],
  ['container', container],
  ['syslog', syslog],
  ['layout', lettered],
  ['layout', layout],
];

export type Detected = Reading & { format: string };

export function detect(line: string, clock: Clock): Detected | undefined {
  for (const [format, read] of FORMATS) {
    const reading = read(line, clock);
    if (reading) return { ...reading, format };
  }
  return undefined;
}

/** The carried line knows its level and logger best. The wrapper's time is the more exact. */
export function mergeCarried(wrapper: WireRecord, carried: WireRecord): WireRecord {
  return {
    ...wrapper,
    ...present(carried),
    message: carried.message,
    time: wrapper.time ?? carried.time,
    attributes: present({ ...wrapper.attributes, ...carried.attributes }),
  };
}
