import { Command } from 'commander';

const BACKUP_EXAMPLES = `
Examples:
  tripline backup /var/backups/tripline/    a file named by the time, in that folder
  tripline backup - | ssh vault 'cat > tripline.backup'`;

const RESTORE_EXAMPLES = `
Examples:
  TRIPLINE_DATA_DIR=./restored tripline restore tripline.backup
  DATABASE_URL=postgres://db.example.com/tripline tripline restore tripline.backup`;

export function backupCommand(): Command {
  return new Command('backup')
    .description('write the database and the queue to one file, while Tripline runs or not')
    .argument('[path]', 'a file, a folder, or - for standard output', '.')
    .addHelpText('after', BACKUP_EXAMPLES)
    .action(async (path: string) => (await import('./backup.ts')).backup(path));
}

export function restoreCommand(): Command {
  return new Command('restore')
    .description('fill an empty database from a backup')
    .argument('<file>', 'a backup, or - for standard input')
    .option('--check', 'only read the file to its end, and say whether it is whole')
    .addHelpText('after', RESTORE_EXAMPLES)
    .action(async (file: string, flags) => (await import('./restore.ts')).restore(file, flags));
}
