import type { Frame } from '../../../core/records/record.ts';
import { memoize } from '../memoize.ts';

/** Longer lines are minified code, which changes with every build. */
const MAX_LINE = 240;
const MAX_CONTINUED = 3;
const THROWS = /\b(?:throw|raise|reject|panic|assert)\b|(?:Error|Exception)\(/;
const LITERAL = /"[^"]*"|'[^']*'|`[^`]*`/g;
const INTERPOLATION = /\{[^{}]*\}/g;

/** Code without what a formatter changes. */
const unformatted = memoize((code) => code.replace(/\s(?:\/\/|#) .*/g, '').replace(/[\s;,'"`(){}]/g, ''));

/** The failing line, with the lines that continue it. Undefined when the frame has no readable source. */
export function statementOf({ source, after = [] }: Frame): string | undefined {
  if (!source?.trim() || source.length > MAX_LINE || source.includes('{snip}')) return undefined;
  let statement = source.trim();
  for (const line of after.slice(0, MAX_CONTINUED)) {
    if (!/[(,+]$/.test(statement) || statement.split('(').length <= statement.split(')').length) break;
    statement += `\n${line.slice(0, MAX_LINE).trim()}`;
  }
  return statement;
}

/** Tells a statement from the others of its function. Two equal ones differ by the line that guards each. */
export function statementKey(statement: string, { source = '', before = [], after = [] }: Frame): string {
  const own = source.trim();
  const isTwin = (line: string): boolean => line.trim() === own;
  const guard = before.some(isTwin) || after.some(isTwin) ? (before.at(-1) ?? '') : '';
  return unformatted(guard.slice(0, MAX_LINE)) + unformatted(statement);
}

const literalWords = memoize((statement): string[] => {
  if (!THROWS.test(statement)) return [];
  const text = statement.match(LITERAL)?.join(' ').replace(INTERPOLATION, ' ');
  return text?.match(/\p{L}{3,}/gu) ?? [];
});

/** Whether the statement spells out the message, so that whatever else the message holds is data. */
export function writesMessage(statement: string, message: string): boolean {
  return literalWords(statement).some((word) => message.includes(word));
}
