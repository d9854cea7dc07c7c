#!/usr/bin/env node
import { loadEnvFile } from '../core/config/env-file.ts';
import { UserError } from '../core/errors.ts';
import { program } from './program.ts';

try {
  loadEnvFile('.env', process.env);
  await program.parseAsync();
} catch (error) {
  console.error(error instanceof UserError ? error.message : error);
  process.exit(1);
}
