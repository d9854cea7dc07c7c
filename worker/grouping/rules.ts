import type { FingerprintRule, GroupingRule, Variable } from '../../core/grouping/rules.ts';
import type { Frame, LogRecord } from '../../core/records/record.ts';
import { matchesGlob } from './glob.ts';
import { failingFrame } from './title.ts';

const MAX_MATCHED = 2000;

function allows(pattern: string | undefined, ...texts: (string | undefined)[]): boolean {
  if (pattern === undefined) return true;
  return texts.some((text) => text !== undefined && matchesGlob(pattern, text.slice(0, MAX_MATCHED)));
}

function matchesFrame(conditions: { file?: string; function?: string }, frame: Frame): boolean {
  const bareName = frame.function?.slice(frame.function.lastIndexOf('.') + 1);
  return (
    allows(conditions.file, frame.file, frame.module) && allows(conditions.function, frame.function, bareName)
  );
}

function matches({ when }: FingerprintRule, { exception, message, logger }: LogRecord): boolean {
  const needsFrame = when.file !== undefined || when.function !== undefined;
  return (
    allows(when.type, exception?.type) &&
    allows(when.message, exception?.message, message) &&
    allows(when.logger, logger) &&
    (!needsFrame || (exception?.frames ?? []).some((frame) => matchesFrame(when, frame)))
  );
}

export function firstMatchingRule(rules: GroupingRule[], record: LogRecord): FingerprintRule | undefined {
  return rules.find((rule): rule is FingerprintRule => 'when' in rule && matches(rule, record));
}

export function isSkippedBy(rules: GroupingRule[], frame: Frame): boolean {
  return rules.some((rule) => 'skipFrames' in rule && matchesFrame(rule.skipFrames, frame));
}

const READERS: Record<Variable, (record: LogRecord) => unknown> = {
  type: (record) => record.exception?.type,
  code: (record) => record.exception?.code,
  message: (record) => record.exception?.message ?? record.message,
  logger: (record) => record.logger,
  status: (record) => record.status,
  route: (record) => record.request?.route,
  environment: (record) => record.environment,
  file: (record) => failingFrame(record.exception)?.file?.split(/[/\\]/).at(-1),
  function: (record) => failingFrame(record.exception)?.function,
};

/** The value of a fingerprint's `{{ name }}`, or undefined when there is no such variable. */
export function readVariable(name: string, record: LogRecord): string | undefined {
  if (name.startsWith('attributes.')) {
    return JSON.stringify(record.attributes?.[name.slice('attributes.'.length)]) ?? '';
  }
  return Object.hasOwn(READERS, name) ? String(READERS[name as Variable](record) ?? '') : undefined;
}
