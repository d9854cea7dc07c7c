import { cached } from '../cached.ts';
import type { Fields, Masked } from '../record.ts';
import { maskAddresses } from './addresses.ts';
import { maskArgument } from './commands.ts';
import { maskFields } from './fields.ts';
import { createKeyRules, KEY_HINT } from './keys.ts';
import { createPairMasker } from './pairs.ts';
import { maskCode, maskPhrases, PHRASE_HINT } from './phrases.ts';
import { isCard, type Mask, maskShapes, maskUrlCredentials, SHAPE_HINT } from './shapes.ts';
import { createTriage } from './triage.ts';
import { isDistinctive, maskValues, rememberSecret } from './values.ts';
import { type TextKind, type Visitor, walkRecord } from './walk.ts';

export interface ScrubOptions {
  /** More sensitive keys, matched on word boundaries in any letter case. */
  keys?: string[];
  /** Whole keys that are not sensitive after all. Their values are still checked by shape. */
  allowKeys?: string[];
  /** Whatever these match is masked, in any text. */
  patterns?: RegExp[];
  substitute?: string;
}

export interface Scrubber {
  /** Scrubs a plain JSON record in place. `known` are more values to mask wherever they stand. */
  record<T extends object>(record: T, known?: unknown[]): T;
  text(text: string): string;
  /** Whether this value is masked for its key alone. */
  masks(key: string, value: unknown): boolean;
  substitute: string;
}

/** The place of each list of hints is its bit in the answer of triage. */
const HINTS = [KEY_HINT, SHAPE_HINT, '@|%40', PHRASE_HINT, 'value'];
const PAIRS = 1;
const SHAPES = 2;
const ADDRESSES = 4;
const PHRASES = 8;
const FIELDS = 16;
const byHints = createTriage(HINTS.map((hint) => hint.split('|')));

const MAX_LISTED = 100;
/** What another scrubber, or this one with another substitute, has left behind. */
const PLACEHOLDER = /^(?:\*+|[[<](?:filtered|redacted|hidden|masked|removed|scrubbed)[\]>])$/i;

/** The one scrubber of the browser, Node and the server. `triage` says which rules could match in a text. */
export function createScrubber(
  options: ScrubOptions = {},
  triage: (text: string) => number = byHints,
): Scrubber {
  const substitute = options.substitute || '**********';
  const rules = createKeyRules(options.keys, options.allowKeys);
  const maskPairs = createPairMasker(rules);
  // Triage knows only the built-in keys.
  const alwaysDue = options.keys?.length ? PAIRS : 0;
  const patterns = (options.patterns ?? []).map(
    (pattern) => new RegExp(pattern, `${pattern.flags.replace(/[gy]/g, '')}g`),
  );
  const isMasked = (text: string): boolean =>
    text === '' ||
    PLACEHOLDER.test(text) ||
    (text.startsWith(substitute) && !/\w/.test(text.slice(substitute.length)));
  const maskQuietly: Mask = (secret) => (isMasked(secret) ? secret : substitute);

  function scrubText(text: string, mask: Mask, kind?: TextKind): string {
    let result = text;
    // No built-in rule matches anything shorter than `pw=1`.
    const due = text.length > 3 ? alwaysDue | triage(text) : 0;
    if (due & ADDRESSES) result = maskUrlCredentials(result, mask);
    if (due & SHAPES) result = maskShapes(result, mask);
    if (due & PHRASES) result = maskPhrases(result, mask, rules);
    if (due & ADDRESSES) result = maskAddresses(result, mask);
    if (due & FIELDS) result = maskFields(result, mask, rules);
    if (due & PAIRS) result = maskPairs(result, mask, kind === 'code');
    if (kind === 'code') result = maskCode(result, mask);
    for (const pattern of patterns) result = result.replace(pattern, (found) => mask(found, 'pattern'));
    return result;
  }

  // The state of the record in hand. Scrubbing is synchronous, so one set serves every record.
  const path: Visitor['path'] = [];
  const secrets = new Set<string>();
  let found: Masked[] = [];
  /** All that stays in the record. One search of it tells whether a secret stands there twice. */
  let kept: unknown[] = [];

  function keep<T>(value: T): T {
    kept.push(value);
    return value;
  }

  function note(rule: string): void {
    if (found.length < MAX_LISTED) found.push({ path: path.join('.').slice(0, 256), rule });
  }

  const mask: Mask = (secret, rule) => {
    if (isMasked(secret)) return secret;
    note(rule);
    // A guess from text may be an ordinary word, which must not vanish from the whole record.
    if (isDistinctive(secret)) rememberSecret(secrets, secret);
    return substitute;
  };

  /** Inside a sensitive object, `{type: 'basic'}` is no secret of its own. */
  function remember(value: unknown, isCertain: boolean): void {
    if (typeof value === 'string' || typeof value === 'number') {
      const text = String(value);
      if (!isMasked(text) && (isCertain || isDistinctive(text))) rememberSecret(secrets, text);
    } else if (typeof value === 'object' && value !== null) {
      for (const [key, inner] of Object.entries(value)) {
        remember(inner, Array.isArray(value) ? isCertain : rules.isSensitive(key));
      }
    }
  }

  /** `hasPassword: true` and `inputTokens: 300` give nothing away. */
  function isSecret(key: string, value: unknown): boolean {
    if (typeof value === 'string') return !isMasked(value);
    return typeof value === 'number' ? !/tokens$/i.test(key) : value != null && typeof value !== 'boolean';
  }

  // Keys, names and source lines come again in record after record.
  const isHarmlessName = cached((name) => scrubText(name, maskQuietly) === name);
  const isHarmlessCode = cached((line) => scrubText(line, maskQuietly, 'code') === line);
  const isKnownHarmless = (text: string, kind: TextKind): boolean =>
    kind === 'code' ? isHarmlessCode(text) : kind === 'name' && isHarmlessName(text);

  const byKeyAndShape: Visitor = {
    path,
    isSensitive: rules.isSensitive,
    text: (text, kind) => keep(isKnownHarmless(text, kind) ? text : scrubText(text, mask, kind)),
    number: (value) => (value > 1e13 && isCard(String(value)) ? mask(String(value), 'card') : keep(value)),
    item: (list, index, owner) => maskArgument(list, index, owner, mask),
    key: (key) => keep(isHarmlessName(key) ? key : scrubText(key, mask)),
    secret(value, key) {
      if (!isSecret(key, value)) return value;
      note('key');
      remember(value, true);
      return substitute;
    },
  };

  function maskByValue(record: Fields): void {
    const all = kept.join('\n');
    const known = [...secrets]
      .filter((secret) => all.includes(secret) && !substitute.includes(secret))
      .sort((a, b) => b.length - a.length);
    if (known.length === 0) return;
    const text = (original: string, kind: TextKind): string => {
      const result = maskValues(original, known, substitute, kind === 'prose');
      if (result !== original) note('value');
      return result;
    };
    walkRecord(record, {
      path,
      text,
      key: (key) => text(key, 'name'),
      number: (value) => (secrets.has(String(value)) ? text(String(value), 'prose') : value),
      isSensitive: () => false,
      secret: (value) => value,
    });
    for (const entry of found) entry.path = maskValues(entry.path, known, substitute, false);
  }

  function record<T extends object>(target: T, known?: unknown[]): T {
    const fields = target as Fields;
    try {
      if (known) remember(known, true);
      walkRecord(fields, byKeyAndShape);
      if (secrets.size > 0) maskByValue(fields);
      if (found.length > 0) fields.masked = merge(fields.masked, found);
      return target;
    } finally {
      kept = [];
      if (path.length > 0) path.length = 0;
      if (secrets.size > 0) secrets.clear();
      if (found.length > 0) found = [];
    }
  }

  return {
    record,
    text: (text) => scrubText(text, maskQuietly),
    masks: (key, value) => rules.isSensitive(key, value) && isSecret(key, value),
    substitute,
  };
}

function merge(listed: unknown, found: Masked[]): Masked[] {
  const all: Masked[] = Array.isArray(listed) ? [...listed, ...found] : found;
  return [...new Map(all.map((entry) => [`${entry?.rule} ${entry?.path}`, entry])).values()];
}
