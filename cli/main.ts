#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { Command } from 'commander';
import { UserError } from '../core/errors.ts';
import { VERSION } from '../core/package.ts';

const SETTINGS = '\nSettings are environment variables, also read from .env. docs/settings.md lists them.';

const program = new Command('tripline')
  .description('A self-hosted error tracker and log store.')
  .version(VERSION);

for (const [name, description, parts] of [
  ['start', 'run the server and the worker together', { server: true, worker: true }],
  ['server', 'run ingest, the API and the dashboard', { server: true, worker: false }],
  ['worker', 'store queued records, send alerts and expire old events', { server: false, worker: true }],
] as const) {
  program
    .command(name)
    .description(description)
    .addHelpText('after', SETTINGS)
    .action(async () => (await import('./run.ts')).run(parts));
}

program
  .command('migrate')
  .description('apply pending database migrations')
  .option('--list', 'show the state of each migration, and apply none')
  .addHelpText('after', SETTINGS)
  .action(async (options) => (await import('./migrate.ts')).runMigrate(options));

try {
  if (existsSync('.env')) process.loadEnvFile('.env');
  await program.parseAsync();
} catch (error) {
  console.error(error instanceof UserError ? error.message : error);
  process.exit(1);
}
