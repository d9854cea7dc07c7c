function words(text: string): Set<string> {
  return new Set(text.split(/\s+/));
}

/** What follows one of these in quotes is part of the program, not of its input. */
const CODE_NOUNS =
  words(`attribute property field column relation table constraint index module package function
  method argument parameter option setting variable template class`);

/** What follows one of these is somebody's or something's name, unless it is a plain word. */
const NAME_NOUNS =
  words(`user username customer account tenant member author owner employee client recipient team
  organization organisation company workspace host bucket coupon slug named called for by`);

const PLAIN_WORDS =
  words(`a an the this that and or not no is are was were has have had does did can cannot could
  must may will should with without to from in on at of for by already still never id name email phone address
  password role token session profile record data input type status error limit quota key lookup login
  timeout exists unknown invalid inactive unreachable unavailable found`);

const TIME_WORDS = words(`ns us ms s sec secs second seconds min mins minute minutes h hour hours day days
  b kb mb gb kib mib gib byte bytes am pm utc gmt`);
const DATE_WORD = /^(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun|Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)$/;

// A quoted text, a JSON value, the value of key=value, or a word with all that holds an address together.
const TOKEN =
  /(?<![\p{L}\d])(?:"[^"]*"|'[^']*'|`[^`]*`|“[^”]*”|‘[^’]*’)|\{\s*["'].*\}|\[[^[\]]*,[^[\]]*\]|(?<==)[^\s,;)]+|[\p{L}\p{M}\d_$*/\\~](?:[^\s,;()[\]{}<>="]*[\p{L}\p{M}\d_$*/])?/gu;
const OPENS_QUOTE = /^["'`“‘]/;
const DATA = /[\d@/\\*{[]|^[a-f]{8,}$|^[a-z]+(?:[.-][a-z]+)+$|[a-z][A-Z]{2,}[a-z]+[A-Z]|^\S{40}/;
const CAPITALISED = /^\p{Lu}[\p{Ll}'’]+(?:[-'’]?\p{Lu}\p{Ll}+)?$/u;
const PARTICIPLE = /^[a-z]{4,}(?:ed|ing)$/;

const ANY = '*';

/** `gap` is the text between the previous token and this one. */
function isValue(
  token: string,
  gap: string,
  previous: string,
  shape: string[],
  isSentence: boolean,
): boolean {
  const noun = previous.toLowerCase();
  if (OPENS_QUOTE.test(token)) return !CODE_NOUNS.has(noun) || /[\d/]/.test(token);
  if (gap.endsWith('=') || DATA.test(token) || DATE_WORD.test(token)) return true;
  const word = token.toLowerCase();
  const afterValue = shape.at(-1) === ANY;
  if (afterValue && TIME_WORDS.has(word)) return true;
  if (gap !== ' ' || PLAIN_WORDS.has(word) || NAME_NOUNS.has(word)) return false;
  if (NAME_NOUNS.has(noun)) return !PARTICIPLE.test(token) && !shape.at(-2)?.startsWith('wait');
  return (
    isSentence && CAPITALISED.test(token) && !PARTICIPLE.test(word) && !/(?:Error|Exception)$/.test(token)
  );
}

/** A message's words, with `*` for each run of ids, names, addresses, amounts and times. */
export function shapeOf(message: string): string {
  const shape: string[] = [];
  // In the middle of a sentence a capital marks a name; in A Title Like This it marks nothing.
  const isSentence = /(?:^| )\p{Ll}{2}/u.test(message);
  let previous = '';
  let end = 0;
  for (const { 0: token, index } of message.matchAll(TOKEN)) {
    if (!isValue(token, message.slice(end, index), previous, shape, isSentence)) {
      // "1 item" and "2 items" are one message.
      shape.push(shape.at(-1) === ANY ? token.replace(/s$/, '') : token);
    } else if (shape.at(-1) !== ANY) {
      shape.push(ANY);
    }
    previous = token;
    end = index + token.length;
  }
  return shape.join(' ');
}
