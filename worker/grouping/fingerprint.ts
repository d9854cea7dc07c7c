import { hash } from 'node:crypto';
import { type GroupingRule, variableIn } from '../../core/grouping/rules.ts';
import type { LogRecord } from '../../core/records/record.ts';
import { firstMatchingRule, isSkippedBy, readVariable } from './rules.ts';
import { v1 } from './v1/keys.ts';
import type { Version } from './version.ts';

export interface Fingerprint {
  /** 32 hex digits. */
  hash: string;
  version: number;
  /** Tells the user why events with this hash belong together. */
  reason: string;
}

/**
 * Newest first. A version is never changed or removed: its hashes are how events find
 * the issues that were made before the next version came.
 */
export const VERSIONS: Version[] = [v1];

/** A fingerprint that the user chose owes nothing to an algorithm, so its hash is the same in every version. */
const CHOSEN_VERSION = 1;

function digest(parts: string[]): string {
  return hash('sha256', parts.join('\0')).slice(0, 32);
}

/** The hashes that lead to a record's issue, strongest first. Any one of them is enough to join it. */
export function fingerprint(
  record: LogRecord,
  rules: GroupingRule[] = [],
  versions: Version[] = VERSIONS,
): Fingerprint[] {
  const rule = firstMatchingRule(rules, record);
  const parts = rule?.fingerprint ?? record.fingerprint ?? [];
  const own = parts.filter((part) => variableIn(part) !== 'default');
  const values = own.map((part) => readVariable(variableIn(part) ?? '', record) ?? part);
  const origin = rule ? 'a project rule gives them' : 'the app sent';

  if (parts.length > 0 && own.length === parts.length) {
    const reason = `They share the fingerprint that ${origin}.`;
    return [{ hash: digest(['chosen', ...values]), version: CHOSEN_VERSION, reason }];
  }
  const refinement = own.length > 0 ? ` They also share the fingerprint that ${origin}.` : '';
  return versions.flatMap((version) =>
    version
      .keys(record, (frame) => isSkippedBy(rules, frame))
      .map((key) => ({
        hash: digest([`v${version.number}`, ...key.parts, ...values]),
        version: version.number,
        reason: key.reason + refinement,
      })),
  );
}
