import type { Search, Text } from './parse.ts';
import { hashPrefix, hashWord, insideWord, splitWords } from './words.ts';

/** What must be present for a search to match. `{ all: [] }` asks for nothing. */
export type Need<T> = { has: T } | { all: Need<T>[] } | { any: Need<T>[] };

function needsOf<T>(search: Search, ofText: (text: Text) => Need<T>[]): Need<T> {
  if (search.kind === 'and') return { all: search.parts.map((part) => needsOf(part, ofText)) };
  if (search.kind === 'or') return { any: search.parts.map((part) => needsOf(part, ofText)) };
  // The status is not among the indexed texts.
  const indexed = search.kind === 'text' || (search.kind === 'field' && search.field !== 'status');
  return { all: indexed ? ofText(search) : [] };
}

const MAX_WORDS = 8;

/** The hashes that a block's Bloom filter must hold for a text to stand in it. */
export function wordNeeds({ text, openStart, openEnd }: Text): Need<number>[] {
  const words = splitWords(text);
  // A word at an open end may be only a part of the word that was stored.
  if (openStart && insideWord(`a${text}`, 1)) words.shift();
  const prefix = openEnd && insideWord(`${text}a`, text.length) ? words.pop() : undefined;
  const starts = prefix === undefined ? undefined : hashPrefix(prefix);
  const longest = words.sort((a, b) => b.length - a.length).slice(0, MAX_WORDS);
  return [
    ...longest.map((word) => ({ has: hashWord(word) })),
    ...(starts ? [{ any: starts.map((has) => ({ has })) }] : []),
  ];
}

export function bloomNeeds(search: Search): Need<number> {
  return needsOf(search, wordNeeds);
}

/** What a record's JSON must hold. Checking is far cheaper than parsing. */
export function lineNeeds(search: Search): Need<RegExp> {
  return needsOf(search, ({ text }) => {
    // The longest piece that is ASCII, and that JSON writes as it is.
    const [longest] = text.split(/[^ !#-[\]-~]/).sort((a, b) => b.length - a.length);
    if (!longest) return [];
    // Two letters beyond ASCII fold into it: the dotted capital I, and the Kelvin sign.
    return [{ has: new RegExp(`${longest.replace(/\W/g, '\\$&')}|[\u0130\u212a]`, 'i') }];
  });
}

export function isMet<T>(need: Need<T>, has: (item: T) => boolean): boolean {
  if ('has' in need) return has(need.has);
  return 'all' in need
    ? need.all.every((part) => isMet(part, has))
    : need.any.some((part) => isMet(part, has));
}
