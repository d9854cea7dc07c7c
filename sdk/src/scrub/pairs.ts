import { type KeyRules, MIN_SECRET } from './keys.ts';
import type { Mask } from './shapes.ts';
import { bracketSpan, endOf, Q, QUOTE, quotedSpan, type Span } from './spans.ts';
import { looksRandom } from './values.ts';

/** A terminal's colour. */
const COLOUR = '(?:\\x1b\\[\\d{1,2}m)?';
/** What may follow a key. */
const SEPARATOR = new RegExp(
  [
    // `name="password" value=`, in HTML, JSON or YAML.
    `${Q}?(?: type="\\w+")?,?\\s{0,32}${Q}?\\bvalue${Q}?[:=] ?`,
    // `=`, `":`, `]=`, `=>`, their URL-encoded forms, and a form part's blank line.
    `(?:${Q}|\\]|%5D){0,2}${COLOUR}(?:[ \\t]{0,8}(?:=>|:=|=(?!=)|:(?!:)|%(?:25)?3[AD])(?:\\s{1,32}(?=["'](?!\\w+["']:))|[ \\t]{0,32})${COLOUR}|\\r\\n\\r\\n)`,
    // PostgreSQL's `)=(`, a tuple's comma, a tag's end, a call, a path's slash, a space.
    `\\)=(?=\\()|${Q},\\s{0,32}(?=b?${Q})|(?: [\\w:]{1,32}="[^"<>]{0,256}"){0,4}>(?:<!\\[CDATA\\[)?|[(/ \\t]`,
  ].join('|'),
  'iy',
);
/** Between a key and its value in a sentence or a condition. */
const LINK = /(?:(?:is|was|provided|like|in):? \(?)?["'`]?/iy;
const LOOSE_VALUE = /[^\s"'`,;()<>]{0,512}[^\s"'`,;()<>.:]/y;
const SEGMENT = /[\w-]{20,256}(?![\w-])(?![\w./-]{0,128}[.:]\w)/y;
/** `Some("`, `Token token="` and PHP's `string(8) "` stand before the value itself. */
const WRAPPER = /(?:\w{1,24}\(|token=|string\(\d+\) )(?=["'])/y;
const YAML_BLOCK = /[|>][+-]?\r?\n( +).*(?:\r?\n\1.*)*|\r?\n +[^\s:]{6,256}(?![^\r\n])/y;
/** In code, a literal may also follow a type, a comparison or a default. */
const CODE_SEPARATOR = /(?:: ?\w+)? *(?:[=!]?==?|\?\?|\|\|) *(?=["'`\d])/y;
const SCHEME = /(?:Bearer|Basic|Token|Negotiate|NTLM|Bot|ApiKey) +/iy;
/** In `Pwd=x;Database=shop` and `pwd=x&page=2` the next pair follows with no space. */
const WORD = /.*?(?=[,;&][\w%[\] ]{1,32}=|\\[rn]|[\s"]|$)/y;
const QUERY_VALUE = /[^\s&#"<>]*/y;
const ENCODED_VALUE = /(?:(?!%(?:25)?26)[^\s&"]){0,8192}/y;
const LINE = /[^\r\n]*/y;
const HEADER = /(?:="[^"\r\n]{1,4096}"|(?!\\[rn]|["'](?:[\s,}\]]|$))[^\r\n]){0,16384}/y;
/** Enough of a value to judge it by. Its last character is no full stop. */
const SAMPLE = /[\w%+/=.:-]{15,127}[\w/=]/y;
const NUMBER = /\d{3,}/y;
const ELEMENT = /(?:(?!\]\]>)[^<])*/y;
/** Words that tell of a secret, as in "token: expired", and the placeholders of templates and SQL. */
const NO_SECRET =
  /^(?:null|undefined|none|nil|true|false|yes|no|not|missing|invalid|expired|required|failed|ok|error|cannot|unable|bad|unknown|malformed|timeout|connect|jwt|the|include|omit|same-origin|\$\{[\w.]*\}|\{\w?\}|\$\d+|%s|\W{0,2})$/i;

/** How a sentence goes on after "password:" or "--password". */
const PROSE =
  /(?:must|should|is|was|has|does|can|could|too|to|for|and|or|an?|at|please|option|flag|done|empty|incorrect|wrong|connection|permission|access|unexpected|Too|Must|E(?:NO|ACCES|CONN|PERM|TIMED)[A-Z]*|\w{0,32}Error:?)(?= |$)/y;
/** People choose passwords, which may be plain words. A token never is one. */
const CHOSEN = /pass|pw|secret|pin|mnemonic|phrase/i;
const TWO_WORDS = /[A-Z]?[a-z]{2,10} (?:\(|[a-z]{1,16}(?![\w:=]))/y;

const PLACEHOLDER = /^\{([a-z_.]+)\}$/i;

const isTagEnd = (separator: string): boolean => /(?:^|")>(?:<.*)?$/.test(separator);

/** With only a space before it, a word is a value if it looks like one: "invalid token Zq8vN3xT". */
function looseSpan(text: string, start: number, key: string): Span | undefined {
  const from = endOf(LINK, text, start);
  const end = endOf(LOOSE_VALUE, text, from);
  const value = text.slice(from, end);
  if (/^[./]|:\/\/|=[^=]/.test(value) || /id$/i.test(key)) return undefined;
  const isPassword = /passw(?:or)?d$/i.test(key) && /^(?=.*\d)(?=.*[a-z]{3})[\w!#$%&*@]{6,}$/i.test(value);
  return isPassword || looksRandom(value) ? [from, end] : undefined;
}

/** `('token', 'x')` and `["token", "x"]` are pairs, but `['token', 'email']` is a list of names. */
function tupleSpan(text: string, keyStart: number, start: number): Span | undefined {
  const span = quotedSpan(text, start);
  if (!span) return undefined;
  const value = text.slice(...span);
  // A list of arguments, or of raw headers, has many pairs in a row.
  if (text.startsWith('--', keyStart) ? value[0] !== '-' : looksRandom(value)) return span;
  const opening = /(\w?[([])b?\\*["']$/.exec(text.slice(Math.max(0, keyStart - 8), keyStart))?.[1];
  if (!opening || !/^\\*["'][)\]]/.test(text.slice(span[1], span[1] + 8))) return undefined;
  return opening === '(' || /[^a-z_.-]/i.test(value) ? span : undefined;
}

/** Whether what follows a sensitive key, unquoted, is plainly something else than its value. */
function isHarmless(text: string, start: number, key: string, before: string, separator: string): boolean {
  const next = text.slice(start, start + 80);
  if (/^:? $/.test(separator)) {
    if (endOf(PROSE, text, start) > start) return true;
    if (separator !== ' ' && !CHOSEN.test(key) && !/authorization|cookie/i.test(key))
      if (endOf(SCHEME, text, start) === start && endOf(TWO_WORDS, text, start) > start) return true;
  }
  // `/srv/token:12:9` is a place, `auth-db:5432` an address, and `:secret:name` part of an ARN.
  if (separator === ':' && /[/.-]|auth$/.test(before + key) && /^\d{1,5}\b/.test(next)) return true;
  if (separator === ':' && /\d{12}:secret:$/.test(text.slice(Math.max(0, start - 20), start))) return true;
  // `max_tokens=300` and `pass: 12` are counts, `PWD=/srv` is a folder, `a.token = b.token` a join.
  if (/tokens$/i.test(key) ? /^\d{1,9}\b/.test(next) : key === 'pass' && /^\d{1,3}\b/.test(next)) return true;
  if (key === 'PWD' && next[0] === '/') return true;
  return separator === ' = ' && /^\w+\.(\w+)/.exec(next)?.[1] === key.replace(/.*\./, '');
}

function bareSpan(text: string, start: number, key: string, before: string, separator: string): Span {
  if (isTagEnd(separator)) return [start, endOf(ELEMENT, text, start)];
  if (separator.endsWith('\n')) return [start, endOf(LINE, text, start)];
  if (/%(?:25)?3/.test(separator)) return [start, endOf(ENCODED_VALUE, text, start)];
  const blockEnd = endOf(YAML_BLOCK, text, start);
  if (blockEnd > start) return [start, blockEnd];
  const isQuery = /[?&]/.test(before);

  if (/[{[(]/.test(text[start] ?? '') && !isQuery) {
    const span = bracketSpan(text, start);
    return /\w/.test(text[span[1]] ?? '') ? [start, endOf(WORD, text, span[1])] : span;
  }
  const from = endOf(SCHEME, text, start);
  const inner = endOf(WRAPPER, text, from);
  if (inner > from) return quotedSpan(text, inner) as Span;
  // A header's value has spaces in it.
  const isHeader =
    from === start &&
    (separator.includes(':') || key === 'HTTP_COOKIE') &&
    /(?:cookie|authorization)$/i.test(key);
  let end = endOf(isQuery ? QUERY_VALUE : isHeader ? HEADER : WORD, text, from);
  while (end > from && ",;)}]'\\".includes(text[end - 1] as string)) end--;
  return [from, end];
}

/** Whether a place in a source line is inside a string or a comment, where the rules of prose hold. */
function isInText(line: string, at: number): boolean {
  return at > 512 || /["'`]|\/[/*]|#|^\s*\*/.test(line.slice(0, at).replace(/(["'`]).*?\1/g, ''));
}

/**
 * Masks the values of sensitive keys in free text. In source code only literals count,
 * so that `password = req.body.password` stays readable.
 */
export function createPairMasker(rules: KeyRules): (text: string, mask: Mask, isCode?: boolean) => string {
  const keyEnd = new RegExp(`(?:${rules.hint})[\\w.-]{0,64}`, 'gi');

  /** The value of a key that says too little by itself, if that value looks like a secret. */
  function doubtfulSpan(
    text: string,
    start: number,
    key: string,
    before: string,
    isCode?: boolean,
  ): Span | undefined {
    if (text.length - start < MIN_SECRET) return undefined;
    if (/[?&]/.test(before) && /^(?:key|sig|code)$/i.test(key) && !rules.isAllowed(key)) {
      const end = endOf(QUERY_VALUE, text, start);
      return end - start >= MIN_SECRET ? [start, end] : undefined;
    }
    const from = endOf(QUOTE, text, start);
    if (!rules.isSensitive(key, text.slice(from, endOf(SAMPLE, text, from)))) return undefined;
    if (from > start) return quotedSpan(text, start);
    return isCode && !isInText(text, start) ? undefined : bareSpan(text, start, key, before, '=');
  }

  function valueSpan(text: string, keyStart: number, end: number, isCode?: boolean): Span | undefined {
    const start = Math.max(endOf(SEPARATOR, text, end), isCode ? endOf(CODE_SEPARATOR, text, end) : 0);
    if (start === end) return undefined;
    const separator = text.slice(end, start);
    let key = text.slice(keyStart, end);
    // In a sentence, "API key" is two words.
    if (/^key$/i.test(key))
      key =
        (/(?:api|secret|private|access) $/i.exec(text.slice(Math.max(0, keyStart - 8), keyStart)) ?? '') +
        key;
    const before = text[keyStart - 1] ?? '';
    if (!rules.isSensitive(key))
      return /[=:]|%3/.test(separator) ? doubtfulSpan(text, start, key, before, isCode) : undefined;
    if (isTagEnd(separator) && !/[<:]/.test(before)) return undefined;
    if (/,\s*$/.test(separator)) return tupleSpan(text, keyStart, start);
    if (separator === '/') {
      const span: Span = [start, endOf(SEGMENT, text, start)];
      return /password|token$/i.test(key) && looksRandom(text.slice(...span)) ? span : undefined;
    }
    // `setPassword('x')` gives a value, and `getToken('x')` a name.
    if (separator === '(') return /(?:^|\.)(?:set|with)/.test(key) ? quotedSpan(text, start) : undefined;
    // A space is sure to join only a flag to its value, or SQL's PASSWORD to its literal.
    const isJoined = key.startsWith('--') ? text[start] !== '-' : key === 'PASSWORD' && text[start] === "'";
    if (/^[ \t]$/.test(separator) && !isJoined) return looseSpan(text, start, key);
    const quoted = quotedSpan(text, start);
    if (quoted) return quoted;
    // A quote in the separator closes the key, as in `{ "token": token }`.
    if (isCode && (/["'`]/.test(separator) || !isInText(text, keyStart)))
      return [start, endOf(NUMBER, text, start)];
    if (isHarmless(text, start, key, before, separator)) return undefined;
    return bareSpan(text, start, key, before, separator);
  }

  return (text, mask, isCode) => {
    let result = '';
    let copied = 0;
    keyEnd.lastIndex = 0;
    for (let found = keyEnd.exec(text); found; found = keyEnd.exec(text)) {
      const end = keyEnd.lastIndex;
      let start = found.index;
      while (start > copied && found.index - start < 64 && /[\w.-]/.test(text[start - 1] as string)) start--;
      // The key may follow an escape, as in `%26pwd` or `\npwd`.
      if (text[start - 1] === '%') start = Math.min(start + 2, found.index);
      else if (text[start - 1] === '\\') start = Math.min(start + 1, found.index);
      const span = valueSpan(text, start, end, isCode);
      if (!span) continue;
      const value = text.slice(...span);
      if (!NO_SECRET.test(value) && !rules.isSensitive(PLACEHOLDER.exec(value)?.[1] ?? '')) {
        result += text.slice(copied, span[0]) + mask(value, 'key-value');
        copied = span[1];
      }
      keyEnd.lastIndex = Math.max(end, span[1]);
    }
    return result + text.slice(copied);
  };
}
