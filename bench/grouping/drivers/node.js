import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { runAll } from './calls.js';

const { files, inputs } = JSON.parse(readFileSync(0, 'utf8'));
const modules = {};
for (const file of files) modules[file] = await import(`./${file}`);
console.log(JSON.stringify(await runAll(modules, inputs, inspect)));
