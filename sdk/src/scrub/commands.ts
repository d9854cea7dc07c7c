import type { Fields } from '../record.ts';
import type { Mask } from './shapes.ts';

/** Between two arguments: a space, or the comma of a printed list such as `['mysql', '-u']`. */
const GAP = /(?:\\?["']?, ?\\?["']?| )/.source;
/** What is joined to `-p` is a password, unless it makes a longer option or a port mapping, or ends a printed argument. */
const JOINED = /(?!(?:ort|assword|rotocol)\b|\d{1,5}:\d|\\?["']?[,\]](?!\w))/.source;
const APART = `${GAP}(?!-)`;
const ARGUMENT = /"[^"\n]{1,256}"|'[^'\n]{1,256}'|(?:(?!\\["'])[^\s"']){1,256}/.source;
const MAX_ARGUMENTS = 32;
const MAX_LEAD = 300;

/**
 * A short flag means a password only to some programs: this matches from such a program up to its password.
 * A third item limits what may stand between the two.
 */
const FLAG_LEAD = [
  ['(?:mysql|mariadb)[\\w-]{0,8}', `-p${JOINED}`],
  ['sshpass', `-p(?:${APART}|${JOINED})`, '-[a-z]'],
  [`(?:docker|podman)${GAP}login|mongo(?:sh|dump|restore)`, `-p${APART}`],
  ['curl', '-u\\w[^\\s:]{0,128}:'],
  ['redis-cli', `-a${APART}`],
  ['sqlcmd', `-P${APART}`],
]
  .map(
    ([program, flag, others = '[^\\n|;&]{0,256}?']) =>
      `\\b(?:${program})(?:\\.exe)?${GAP}(?:${others}${GAP})?["']?${flag}`,
  )
  .join('|');

/** curl's `-u user:password`. Docker's `-u 1000:1000` is none. */
const USER_LEAD = `(?:^|[\\s"'])(?:-u|--user|--proxy-user)(?:${GAP}|=)["']?[^\\s:"']{0,128}:(?!\\d{1,5}\\b|//)`;

/** It has two groups: what stays, and the password that follows it. */
export const COMMAND = RegExp(`(${FLAG_LEAD}|${USER_LEAD})(${ARGUMENT})`, 'g');

/** Whatever `COMMAND` matches has one of these in it. */
export const COMMAND_HINT = ` -p|'-p|"-p|,-p| -a|'-a|"-a|,-a|-u |-u=| -u|'-u|"-u|--user|--proxy`;

const LAST_ARGUMENT = RegExp(`(?:${FLAG_LEAD}|${USER_LEAD})(\\S+)$`);
const isText = (value: unknown): value is string => typeof value === 'string';

/** Masks the password in one item of a list of arguments. The program may be named by the object that holds the list. */
export function maskArgument(list: unknown[], index: number, owner: Fields | undefined, mask: Mask): unknown {
  const item = list[index];
  const previous = list[index - 1];
  if (!isText(item) || !(item.startsWith('-p') || (isText(previous) && /^-(?:[apPu]|-user)$/.test(previous))))
    return item;
  const program = owner?.command ?? owner?.cmd ?? owner?.path;
  const before = [program, ...list.slice(Math.max(0, index - MAX_ARGUMENTS), index)].filter(isText);
  const lead = before.map((text) => text.slice(-128)).join(' ');
  const length = LAST_ARGUMENT.exec(`${lead.slice(-MAX_LEAD)} ${item.replace(/\s/g, '_')}`)?.[1]?.length;
  return length ? item.slice(0, -length) + mask(item.slice(-length), 'command') : item;
}
