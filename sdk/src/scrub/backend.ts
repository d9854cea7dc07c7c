// Text that a browser never holds: command lines, SQL, drivers' errors and source lines.
import type { ExtraRules } from './engine.ts';
import { KEY_HINT, type KeyRules } from './keys.ts';
import { type Mask, SHAPE_HINT } from './shapes.ts';
import { createTriage } from './triage.ts';
import { looksRandom } from './values.ts';

const ARGUMENT = /("[^"\n]{1,256}"|'[^'\n]{1,256}'|[^\s"'-][^\s"']{0,255})/.source;

/** Each has two groups: what stays, and the secret that follows it. Every length is bounded. */
const PHRASES: [rule: string, pattern: RegExp][] = [
  [
    'command',
    /((?:^|\s)(?:-u|--user|--proxy-user)[ =]["']?[^\s:"']{1,128}:)(?!\d{1,5}\b|\/\/)([^\s"']{1,256})/g,
  ],
  ['command', RegExp(`(\\b(?:mysql|mariadb)[\\w-]{0,8} (?:[^\\n|;&]{0,256}? )?-p)${ARGUMENT}`, 'g')],
  ['command', RegExp(`(\\bsshpass -p ?)${ARGUMENT}`, 'g')],
  [
    'command',
    RegExp(`(\\b(?:docker login|mongo(?:sh|dump|restore)) (?:[^\\n|;&]{0,256}? )?-p )${ARGUMENT}`, 'g'),
  ],
  ['command', RegExp(`(\\bredis-cli (?:[^\\n|;&]{0,256}? )?-a )${ARGUMENT}`, 'g')],
  ['url-credentials', /(jdbc:oracle:\w{1,8}:\w{1,64}\/)([^\s@]{1,128})(?=@)/g],
  ['sql', /(\bidentified (?:with \w{1,32} )?by )('(?:[^']|''){1,256}'|"[^"]{1,256}")/gi],
  // These quote values without their names.
  ['sql', /(Failing row contains \()([^\n]{1,8192})/g],
  ['key-value', /(Headers\.\w{1,8}: ")([\s\S]{1,2048}?)(?=" is an invalid header value)/g],
  ['key-value', /(\.\.\."\w{0,3}sword": ?'?)([^\s"]{1,16})(?=")/g],
];
/** The names of columns stand apart from their values. */
const UNIQUE_KEY =
  /(Key \(([^=\n]{1,256})\)=\()((?:(?!Key \()[^\n]){1,2048}?)(?=\)(?: already| is | conflicts|\.|$))/g;
const DUPLICATE = /(Duplicate entry ')([^\n]{1,256}?)(?=' for key '([\w.]{1,128})')/g;
const INSERT =
  /(\binsert into [^\s(]{1,128} ?\(([^()]{1,2048})\)\s{0,16}values\s{0,16})((?:'[^']*'?|[^';])*)/gi;
const SQL_PIECE = /'(?:[^']|'')*'?|[(),]/g;
/** A line of a key in PEM, or a literal that a formatter moved below its name. */
const LONE_LITERAL = /^(\s*["'`]?)([\w+/=-]{16,})(?=(?:\\n)?["'`][\s,;+)]*$)|^()([A-Za-z\d+/]{40,}=*)$/;

function maskQuoted(text: string, mask: Mask, rule: string): string {
  const [, open = '', secret = text, close = ''] =
    /^(["'])(.*)(\1)$/s.exec(text) ?? /^()(.*)(\)\.)$/s.exec(text) ?? [];
  return open + mask(secret, rule) + close;
}

function maskRows(rows: string, isSensitive: boolean[], mask: Mask): string {
  let depth = 0;
  let column = 0;
  return rows.replace(SQL_PIECE, (piece) => {
    if (piece === '(' && depth++ === 0) column = 0;
    else if (piece === ')') depth--;
    else if (piece === ',' && depth === 1) column++;
    return piece[0] === "'" && depth > 0 && isSensitive[column] ? maskQuoted(piece, mask, 'sql') : piece;
  });
}

function maskText(text: string, mask: Mask, keys: KeyRules): string {
  const sensitive = (columns: string): boolean[] => columns.split(',').map((name) => keys.isSensitive(name));
  let result = text;
  for (const [rule, pattern] of PHRASES)
    result = result.replace(pattern, (_, kept, secret) => kept + maskQuoted(secret, mask, rule));
  return result
    .replace(UNIQUE_KEY, (all, kept, columns, values) =>
      sensitive(columns).includes(true) ? kept + mask(values, 'sql') : all,
    )
    .replace(DUPLICATE, (all, kept, value, index) =>
      keys.isSensitive(index.replace(/^.*\./, '')) ? kept + mask(value, 'sql') : all,
    )
    .replace(INSERT, (_, kept, columns, rows) => kept + maskRows(rows, sensitive(columns), mask));
}

function maskCode(line: string, mask: Mask): string {
  const [, quote, literal, , bare] = LONE_LITERAL.exec(line.length > 512 ? '' : line) ?? [];
  const secret = literal ?? bare;
  if (!secret || !looksRandom(secret)) return line;
  return (quote ?? '') + mask(secret, 'literal') + line.slice((quote ?? '').length + secret.length);
}

/** Whatever `maskText` changes has one of these in it. */
const HINT =
  '-u |-u=|-user|mysql|mariadb|sshpass|docker login|mongo|redis-cli|jdbc:o|identified |failing row|invalid header|sword"|key (|duplicate entry|insert into';

export const BACKEND_RULES: ExtraRules = {
  triage: createTriage([KEY_HINT, SHAPE_HINT, HINT].map((hint) => hint.split('|'))),
  maskText,
  maskCode,
};
