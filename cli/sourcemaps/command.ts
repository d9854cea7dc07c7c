import { Command, Option } from 'commander';

const EXAMPLES = `
Examples:
  tripline sourcemaps upload dist --project shop --release 1.4.0
  tripline sourcemaps upload .next/static --url-prefix _next/static`;

export function sourceMapsCommand(): Command {
  const command = new Command('sourcemaps').description('manage source maps');
  command
    .command('upload')
    .description('upload the source maps of a build')
    .argument('<dir>', "the build's output folder")
    .option('--project <project>', 'its name or id; not needed when there is only one')
    .option('--release <name>', 'the release that the app gives to its SDK')
    .option('--url-prefix <path>', 'the path that the folder is served under, if file names repeat elsewhere')
    .addOption(new Option('--url <url>', "the server's address").env('TRIPLINE_URL'))
    .addOption(new Option('--token <token>', 'an API token').env('TRIPLINE_API_TOKEN'))
    .addHelpText('after', EXAMPLES)
    .action(async (dir: string, flags) => (await import('./upload.ts')).upload(dir, flags));
  return command;
}
