import { HTTP_METHODS, LONG_SUFFIXES, SPELLED_VALUES, STATEMENT_KEYS, UNITS } from './vocabulary.ts';

export const WORD = 0;
/** A word before `=`, or a JSON key. */
export const KEY = 1;
/** What is plainly data: a number, id, address, path, date or quoted text. */
export const VALUE = 2;

/** A line cut into pieces. What lies between them is punctuation, which never tells patterns apart. */
export interface Scan {
  count: number;
  kinds: Uint8Array;
  starts: Uint16Array;
  ends: Uint16Array;
  /** Where reading stopped. */
  end: number;
  /** Equal for lines with the same words and with values in the same places. */
  hash: number;
}

const MAX_CHARACTERS = 4096;
// Counting words, not characters, cuts every line of a statement at the same place.
const MAX_WORDS = 48;
const MAX_LETTERS = 480;
const LONGEST_WORD = 80;

const LETTER = 1;
const NOT_HEX = 2;
const DIGIT = 4;
const SLASH = 8;
const DOT = 16;
const AT = 32;
/** Continues a piece, but neither starts nor ends one. */
const JOINER = 64;
const STARTER = LETTER | DIGIT | SLASH;
/** Chinese and Japanese have no spaces, so a change of script ends a piece. */
const IDEOGRAPH = 128;

const ASCII = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (/[a-f]/i.test(character)) return LETTER;
  if (/[a-z_]/i.test(character)) return LETTER | NOT_HEX;
  if (/\d/.test(character)) return DIGIT;
  if (/[/\\]/.test(character)) return SLASH;
  if (character === '.') return JOINER | DOT;
  if (character === '@') return JOINER | AT;
  return /[-+~$%'#]/.test(character) ? JOINER : 0;
});

function classOf(code: number): number {
  if (code < 128) return ASCII[code] as number;
  if (code < 0xc0) return code === 0xb5 ? LETTER | NOT_HEX : 0;
  if (code < 0x2000) return LETTER | NOT_HEX;
  return code < 0x3040 || (code >= 0xfe00 && code <= 0xff20) ? 0 : IDEOGRAPH;
}

function mix(hash: number, code: number): number {
  return Math.imul(hash ^ code, 0x01000193);
}

/** Looks words up by hash, so that a line of a known pattern makes no strings. */
function byHash(list: ReadonlySet<string>): (hash: number, text: string, start: number) => boolean {
  const hashOf = (word: string): number => [...word].reduce((sum, c) => mix(sum, c.charCodeAt(0)), 1);
  const table = new Map([...list].map((word) => [hashOf(word), word]));
  const maybe = new Uint8Array(4096);
  for (const hash of table.keys()) maybe[hash >>> 20] = 1;
  return (hash, text, start) => {
    const word = maybe[hash >>> 20] ? table.get(hash) : undefined;
    return word !== undefined && text.startsWith(word, start);
  };
}

const isSpelledValue = byHash(SPELLED_VALUES);
const isUnit = byHash(UNITS);
const isStatementKey = byHash(STATEMENT_KEYS);

const REQUEST_LINE = new RegExp(`(?:${[...HTTP_METHODS].join('|')}) `, 'y');
const REST_OF_ADDRESS = /[^\s"'<>()[\]{},;?]*(?:\?[^\s"<>)]*)?/y;
const COLOUR_CODE = /\[[\d;]*[A-Za-z]/y;
const STARS = /\*+/y;

/** The end of `pattern` when it matches at `from`, otherwise `from`. */
function skip(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : from;
}

function endOfAddress(text: string, from: number): number {
  let end = skip(REST_OF_ADDRESS, text, from);
  while (end > from && (text[end - 1] === ':' || text[end - 1] === '.')) end--;
  return end;
}

function closingQuote(text: string, open: number): number {
  const quote = text[open] as string;
  let at = text.indexOf(quote, open + 1);
  while (at > 0 && (text[at - 1] === '\\' || classOf(text.charCodeAt(at + 1) | 0) & LETTER)) {
    at = text.indexOf(quote, at + 1);
  }
  return at;
}

function endOfObject(text: string, open: number): number {
  let depth = 0;
  for (let at = open; at < text.length; at++) {
    if (text[at] === '{') depth++;
    else if (text[at] === '}' && --depth === 0) return at + 1;
  }
  return text.length;
}

/** Hosts, files and packages are data. Constants, event names and a line's source belong to the statement. */
function isDottedValue(text: string, start: number, end: number, opensLine: boolean): boolean {
  const lastDot = text.lastIndexOf('.', end - 1);
  const suffix = text.slice(lastDot + 1, end);
  if (text[end] === ':' && classOf(text.charCodeAt(end + 1) | 0) === DIGIT && /^[a-z]+$/.test(suffix))
    return true;
  if (/^[a-z]{2,3}$/.test(suffix) || LONG_SUFFIXES.has(suffix)) return true;
  if (opensLine || text.indexOf('.', start) === lastDot || !/[a-z]/.test(suffix)) return false;
  return text[end] !== ':' || !/[A-Z]/.test(suffix);
}

function isSlashedValue(text: string, start: number, end: number, classes: number): boolean {
  return (classes & DOT) !== 0 || /^[/\\]|[/\\].*[/\\]/.test(text.slice(start, end));
}

const scanned: Scan = {
  count: 0,
  kinds: new Uint8Array(MAX_CHARACTERS),
  starts: new Uint16Array(MAX_CHARACTERS),
  ends: new Uint16Array(MAX_CHARACTERS),
  end: 0,
  hash: 0,
};

/** Reads the first line of a message in one pass. The result is overwritten by the next call. */
export function scan(message: string): Scan {
  const text = message.length > MAX_CHARACTERS ? message.slice(0, MAX_CHARACTERS) : message;
  const { kinds, starts, ends } = scanned;
  const length = text.length;
  let count = 0;
  let words = 0;
  let letters = 0;
  let high = 1;
  let low = 1;
  let previous = -1;
  let previousEnd = -1;
  let statementFollows = false;
  /** Quotes before this place close a text that is being read as words, or have no partner. */
  let quotesFrom = 0;
  let at = 0;

  while (at < length && words < MAX_WORDS && letters < MAX_LETTERS) {
    let code = text.charCodeAt(at);
    if (code === 32) {
      at++;
      continue;
    }
    let classes = classOf(code);
    let start = at;
    let end: number;
    let kind = VALUE;
    let hash = 1;

    if (classes & STARTER) {
      // Most time is spent in this loop. Joiners count only once more of the piece follows them.
      hash = mix(hash, code);
      for (at++; at < length; at++) {
        code = text.charCodeAt(at);
        const next = classOf(code);
        if (!(next & STARTER)) {
          if (!(next & JOINER) || at + 1 === length) break;
          const after = text.charCodeAt(at + 1);
          if (!(classOf(after) & STARTER) && !(classes & DIGIT && classOf(after) === JOINER)) break;
        }
        classes |= next;
        hash = mix(hash, code);
      }
      end = at;
      const size = end - start;
      const following = at < length ? code : 0;
      const opensWithLetter = (classOf(text.charCodeAt(start)) & LETTER) !== 0;

      if (classes & SLASH && size === 1) continue;
      if (following === 58 && (text.startsWith('//', at + 1) || (size === 1 && text[at + 1] === '\\'))) {
        end = at = endOfAddress(text, at);
      } else if (classes & SLASH && isSlashedValue(text, start, end, classes)) {
        if (following === 63 || following === 61) end = at = endOfAddress(text, at);
      } else if (size > LONGEST_WORD || classes & AT) {
        kind = VALUE;
      } else if (
        opensWithLetter &&
        (following === 61 || (following === 32 && text.startsWith('= ', at + 1)))
      ) {
        kind =
          classes & DIGIT && size > 2 && !/^[a-z_]+\d?[a-z_]*$/i.test(text.slice(start, end)) ? VALUE : KEY;
      } else if (following === 34 && text[at + 1] === ':' && text[start - 1] === '"') {
        kind = classes & DIGIT ? VALUE : KEY;
      } else if (classes & DIGIT) {
        if (opensWithLetter && following === 40 && text[at + 1] === ')') kind = WORD;
      } else if (previous === KEY && start === previousEnd + 1 && (following === 40 || following === 123)) {
        // `bounds=Rect(0, 0)`: the name of a type is part of its value.
        kind = VALUE;
      } else if (classes & DOT) {
        if (following === 40 || !isDottedValue(text, start, end, words === 0)) kind = WORD;
      } else if (classes === LETTER && (size >= 6 || isAddressPart(text, start, end))) {
        kind = VALUE;
      } else if (previous === VALUE && start === previousEnd + 1 && isUnit(hash, text, start)) {
        kind = VALUE;
      } else if (!isSpelledValue(hash, text, start)) {
        kind = WORD;
      }
    } else if (classes === IDEOGRAPH) {
      for (; at < length && at - start < LONGEST_WORD && classOf(text.charCodeAt(at)) === IDEOGRAPH; at++) {
        hash = mix(hash, text.charCodeAt(at));
      }
      end = at;
      kind = WORD;
    } else if ((code === 34 || code === 39 || code === 96) && at >= quotesFrom) {
      const close = closingQuote(text, at);
      quotesFrom = close < 0 ? length : close + 1;
      start = ++at;
      const isJsonKey =
        code === 34 && text[close + 1] === ':' && /[{,] ?$/.test(text.slice(Math.max(0, at - 3), at - 1));
      if (
        close < 0 ||
        (count === 0 && (code === 34 || close === length - 1)) ||
        statementFollows ||
        isJsonKey ||
        skip(REQUEST_LINE, text, at) > at
      )
        continue;
      end = close;
      at = close + 1;
    } else if (code === 123 && words > 1 && text[at + 1] === '"') {
      end = at = endOfObject(text, at);
    } else if (code === 42 && text.startsWith('****', at)) {
      end = at = skip(STARS, text, at);
    } else if (code === 10 && count > 0) {
      break;
    } else {
      at = code === 27 ? skip(COLOUR_CODE, text, at + 1) : at + 1;
      continue;
    }

    // A run of values counts as one, so lists, dates and sizes may have any length.
    if (kind !== VALUE || previous !== VALUE) {
      const piece = kind === VALUE ? 0 : hash + kind;
      high = Math.imul(high ^ piece, 0x9e3779b1) ^ (high >>> 15);
      low = (Math.imul(low, 0x85ebca6b) + piece + 1) | 0;
    }
    if (kind !== VALUE) {
      words++;
      letters += end - start;
    }
    statementFollows = kind === KEY && isStatementKey(hash, text, start);
    kinds[count] = previous = kind;
    starts[count] = start;
    ends[count++] = previousEnd = end;
  }

  scanned.count = count;
  scanned.end = at;
  scanned.hash = (high >>> 0) * 0x200000 + (low >>> 11);
  return scanned;
}

/** A group of a MAC or IPv6 address that happens to have no digit. */
function isAddressPart(text: string, start: number, end: number): boolean {
  const isHexAt = (at: number): boolean => /[\da-f:]/i.test(text[at] ?? '');
  if ((end - start) % 2 === 1) return false;
  return (text[start - 1] === ':' && isHexAt(start - 2)) || (text[end] === ':' && isHexAt(end + 1));
}
