import type { LogRecord } from '../records/record.ts';
import { fieldReader, isBuiltIn, isProse } from './fields.ts';
import type { Comparison, Search, Text } from './parse.ts';
import { someRecordText, someText } from './texts.ts';
import { fold, insideWord } from './words.ts';

export type Matcher = (record: LogRecord) => boolean;

const COMPARISONS: Record<Comparison, (a: number, b: number) => boolean> = {
  '=': (a, b) => a === b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
};

function containing({ text, openStart, openEnd }: Text): (value: string) => boolean {
  return (value) => {
    if (text === '') return true;
    const folded = fold(value);
    for (let at = folded.indexOf(text); at >= 0; at = folded.indexOf(text, at + 1)) {
      if ((openStart || !insideWord(folded, at)) && (openEnd || !insideWord(folded, at + text.length)))
        return true;
    }
    return false;
  };
}

function equalling({ text, openStart, openEnd }: Text): (value: string) => boolean {
  if (openStart) return (value) => (openEnd ? fold(value).includes(text) : fold(value).endsWith(text));
  return (value) => (openEnd ? fold(value).startsWith(text) : fold(value) === text);
}

function fieldMatcher(term: Text & { field: string }): Matcher {
  const read = fieldReader(term.field);
  const equals = isProse(term.field) ? containing(term) : equalling(term);
  const below = (value: string): boolean =>
    term.field === 'logger' && fold(value).startsWith(`${term.text}.`);
  const inField: Matcher = (record) => someText(read(record), (value) => equals(value) || below(value));
  if (isBuiltIn(term.field) || term.openStart) return inField;
  const asText = containing({ ...term, text: `${fold(term.field)}:${term.text}` });
  return (record) => inField(record) || someRecordText(record, asText);
}

/** The meaning of a search. Every index may only skip records that this would refuse. */
export function matcher(search: Search): Matcher {
  switch (search.kind) {
    case 'and': {
      const parts = search.parts.map(matcher);
      return (record) => parts.every((part) => part(record));
    }
    case 'or': {
      const parts = search.parts.map(matcher);
      return (record) => parts.some((part) => part(record));
    }
    case 'not': {
      const part = matcher(search.part);
      return (record) => !part(record);
    }
    case 'text': {
      const contains = containing(search);
      return (record) => someRecordText(record, contains);
    }
    case 'field':
      return fieldMatcher(search);
    case 'compare': {
      const read = fieldReader(search.field);
      const compare = COMPARISONS[search.comparison];
      return (record) =>
        someText(read(record), (text) => text.trim() !== '' && compare(Number(text), search.value));
    }
  }
}
