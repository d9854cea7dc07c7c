import type { KeyRules } from './keys.ts';
import type { Mask } from './shapes.ts';

/** What may follow a key: `=`, `":`, `]=`, `)=`, `=>`, their URL-encoded forms, a form part's blank line, a tag's end, a space. */
const SEPARATOR =
  /(?:\\{0,7}["'`]|\]|%5D|%22){0,2}(?:[ \t]{0,8}(?:=>|:=|=(?!=)|:(?!:)|%3[AD])[ \t]{0,32}|\r\n\r\n)|\)=(?=\()|[> ]/iy;
/** In code, a literal may also follow a type, a comparison or a default. */
const CODE_SEPARATOR = /(?:: ?\w+)? *(?:[=!]?==?|\?\?|\|\|) *(?=["'`\d])/y;
const QUOTE = /b?(\\{0,7}["'`]|%22)/y;
const SCHEME = /(?:Bearer|Basic|Token|Negotiate|NTLM|Bot|ApiKey) +/iy;
/** In `Pwd=x;Database=shop` and `pwd=x&page=2` the next pair follows with no space. */
const WORD = /.*?(?=[,;&][\w%[\] ]{1,32}=|\\[rn]|[\s"]|$)/y;
const QUERY_VALUE = /[^\s&#"<>]*/y;
const ENCODED_VALUE = /(?:(?!%26)[^\s&"]){0,8192}/y;
const LINE = /[^\r\n]*/y;
const HEADER = /(?:="[^"\r\n]{1,4096}"|(?!\\[rn]|["'](?:[\s,}\]]|$))[^\r\n]){0,16384}/y;
const NUMBER = /\d{3,}/y;
const ELEMENT = /[^<]*/y;
/** Words that tell of a secret, as in "token: expired", and the placeholders of templates and SQL. */
const NO_SECRET =
  /^(?:null|undefined|none|nil|true|false|yes|no|not|missing|invalid|expired|required|failed|ok|error|cannot|unable|bad|unknown|malformed|timeout|connect|jwt|the|\$\{[\w.]*\}|\{\w?\}|\$\d+|%s|\W{0,2})$/i;

const PLACEHOLDER = /^\{([a-z_.]+)\}$/i;

/** Where a value starts and ends. */
type Span = [number, number];

function endOf(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

function quotedSpan(text: string, start: number): Span | undefined {
  QUOTE.lastIndex = start;
  const quote = QUOTE.exec(text)?.[1];
  if (!quote) return undefined;
  const from = QUOTE.lastIndex;
  // In JSON inside JSON the quote is itself escaped, and each level doubles the backslashes.
  const period = 2 * quote.length;
  for (let end = text.indexOf(quote, from); end >= 0; end = text.indexOf(quote, end + 1)) {
    let slashes = 0;
    while (text[end - slashes - 1] === '\\') slashes++;
    if (slashes % period === 0) return [from, end];
  }
  return [from, text.length];
}

function bracketSpan(text: string, start: number): Span {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    const char = text[at] as string;
    if (char === '"') at = (quotedSpan(text, text[at - 1] === '\\' ? at - 1 : at) as Span)[1];
    else if ('{[('.includes(char)) depth++;
    else if ('}])'.includes(char) && --depth === 0)
      return text[start] === '(' ? [start + 1, at] : [start, at + 1];
    if (char === '"' && text[at] === '\\') at++;
  }
  return [start, text.length];
}

function bareSpan(text: string, start: number, key: string, before: string, separator: string): Span {
  if (separator === '>') return [start, endOf(ELEMENT, text, start)];
  if (separator.endsWith('\n')) return [start, endOf(LINE, text, start)];
  if (separator.includes('%3')) return [start, endOf(ENCODED_VALUE, text, start)];
  const isQuery = /[?&]/.test(before);

  if (/[{[(]/.test(text[start] ?? '') && !isQuery) {
    const span = bracketSpan(text, start);
    return /\w/.test(text[span[1]] ?? '') ? [start, endOf(WORD, text, span[1])] : span;
  }
  const from = endOf(SCHEME, text, start);
  // A header's value has spaces in it.
  const isHeader = from === start && separator.includes(':') && /(?:cookie|authorization)$/i.test(key);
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
  const keyEnd = new RegExp(`(?:${rules.hint})[\\w.-]{0,64}`, 'giu');

  function valueSpan(text: string, keyStart: number, end: number, isCode?: boolean): Span | undefined {
    const start = Math.max(endOf(SEPARATOR, text, end), isCode ? endOf(CODE_SEPARATOR, text, end) : 0);
    if (start === end) return undefined;
    const separator = text.slice(end, start);
    const key = text.slice(keyStart, end);
    const before = text[keyStart - 1] ?? '';
    if (!rules.isSensitive(key)) {
      // These names are harmless, except for a long value in a query.
      if (!/[?&]/.test(before) || !/^(?:key|sig|code)$/i.test(key) || rules.isAllowed(key)) return undefined;
      const valueEnd = endOf(QUERY_VALUE, text, start);
      return valueEnd - start >= 16 ? [start, valueEnd] : undefined;
    }
    if (separator === '>' && !/[<:]/.test(before)) return undefined;
    // A space joins only a flag to its value, or SQL's PASSWORD to its literal.
    const isFlag = key.startsWith('--') && text[start] !== '-';
    if (separator === ' ' && !isFlag && !(key === 'PASSWORD' && text[start] === "'")) return undefined;
    const quoted = quotedSpan(text, start);
    if (quoted) return quoted;
    // A quote in the separator closes the key, as in `{ "token": token }`.
    if (isCode && (/["'`]/.test(separator) || !isInText(text, keyStart)))
      return [start, endOf(NUMBER, text, start)];
    // `/srv/token:12:9` is a place, `auth-db:5432` an address, `PWD=/srv` a folder.
    if (separator === ':' && /[/.-]/.test(before + key) && /^\d{1,5}\b/.test(text.slice(start, start + 7)))
      return undefined;
    if (key === 'PWD' && text[start] === '/') return undefined;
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
