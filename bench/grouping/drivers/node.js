import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import * as sdk from '@tripline/sdk';
import { runAll } from './calls.js';

function print(error) {
  const bare = { type: error.name ?? 'Error', message: error.message ?? String(error), stack: error.stack };
  return { bare, text: typeof error === 'string' ? error : inspect(error) };
}

const task = JSON.parse(readFileSync(0, 'utf8'));
const modules = {};
for (const file of task.files) modules[file] = await import(`./${file}`);
console.log(JSON.stringify(await runAll(sdk, modules, task, print)));
