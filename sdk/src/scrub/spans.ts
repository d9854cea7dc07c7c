/** A quote, also as JSON, a URL or HTML escapes it. */
export const Q = /(?:\\{0,7}["'`]|%(?:25)?2[27]|&quot;|&#3[49];|\\(?:u00|x)22)/.source;
export const QUOTE = new RegExp(`[bfru]?("""|'''(?=\\w)|${Q})`, 'y');

/** Where a value starts and ends. */
export type Span = [number, number];

export function endOf(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

export function quotedSpan(text: string, start: number): Span | undefined {
  QUOTE.lastIndex = start;
  const quote = QUOTE.exec(text)?.[1];
  if (!quote) return undefined;
  const from = QUOTE.lastIndex;
  // In JSON inside JSON the quote is itself escaped, and each level doubles the backslashes.
  const period = 2 * quote.length;
  for (let end = text.indexOf(quote, from); end >= 0; end = text.indexOf(quote, end + 1)) {
    let slashes = 0;
    while (text[end - slashes - 1] === '\\') slashes++;
    // SQL writes a quote twice.
    if (quote === "'" && end > from && text[end + 1] === "'") end++;
    else if (slashes % period === 0) return [from, end];
  }
  return [from, text.length];
}

export function bracketSpan(text: string, start: number): Span {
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
