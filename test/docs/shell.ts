import { spawnSync } from 'node:child_process';
import { tmpdir } from 'node:os';
import { findProgram } from '../support/tools.ts';

export type Variables = Record<string, string>;

export interface Command {
  words: string[];
  /** What the script has set for it. */
  variables: Variables;
}

// With no PATH, bash finds no program and calls this function in its place. Restricted mode also
// refuses a program that is named by its path, and a write to a file.
const RECORDER = `
command_not_found_handle() {
  local IFS=$'\\x1f' name variables=()
  while read -r name; do variables+=("$name=\${!name}"); done < <(compgen -e)
  printf '%s\\x1d%s\\x1e' "$*" "\${variables[*]}" >&3
}
enable -n kill
PATH=/nonexistent
set -o allexport -o errexit -o nounset -o noglob -r
`;
const BASHS_OWN = ['IFS', 'PATH', 'PWD', 'SHLVL', '_'];
const REDIRECTION = / (<|>>?) [\w./-]+/g;

/** The commands of a script, as bash reads and expands them, and the variables that it sets. None is run. */
export function readScript(script: string, given: Variables = {}) {
  const { status, stderr, output } = spawnSync(
    findProgram('bash') as string,
    ['--norc', '-c', `${RECORDER}${script.replace(REDIRECTION, '')}\nend-of-script`],
    { cwd: tmpdir(), env: given, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe', 'pipe'] },
  );
  if (status !== 0 || stderr) throw new Error(`bash cannot read it: ${stderr}`);

  const commands = (output[3] as string)
    .split('\x1e')
    .slice(0, -1)
    .map((entry): Command => {
      const [words = [], variables = []] = entry.split('\x1d').map((part) => part.split('\x1f'));
      const set = variables
        .map((variable) => variable.split(/=(.*)/s, 2) as [string, string])
        .filter(([name, value]) => !BASHS_OWN.includes(name) && given[name] !== value);
      return { words, variables: Object.fromEntries(set) };
    });
  return { variables: (commands.pop() as Command).variables, commands };
}
