import { Command, Option } from 'commander';

const EXAMPLES = `
Examples:
  tripline tail shop --level warning
  tripline tail shop --status 5xx --json | jq .request.url
  tripline tail shop -q 'timeout -healthz' -n 100 --no-follow`;

export function tailCommand(): Command {
  return new Command('tail')
    .description("print a project's latest events, and follow new ones")
    .argument('[project]', 'its name or id; not needed when there is only one')
    .addOption(new Option('--url <url>', "the server's address").env('TRIPLINE_URL'))
    .addOption(new Option('--token <token>', 'an API token').env('TRIPLINE_API_TOKEN'))
    .option('-n, --lines <count>', 'how many earlier events to print first', '10')
    .option('--no-follow', 'print those and end')
    .option('--json', 'print each event as one line of JSON')
    .option('--logger <name>', 'this logger and those below it')
    .option('--level <level>', 'this level and above')
    .option('--status <status>', 'such as 404 or 5xx')
    .option('--issue <id>', 'events of one issue')
    .option('--pattern <id>', 'events of one log pattern')
    .option('--environment <name>', 'events of one environment')
    .option('--release <name>', 'events of one release')
    .option('--host <name>', 'events of one host')
    .option('--request-id <id>', 'events of one request')
    .option('--trace-id <id>', 'events of one trace')
    .option('-q, --search <query>', "the dashboard's search syntax")
    .option('--from <time>', 'nothing before this time, or this long ago, such as 15m')
    .option('--to <time>', 'nothing after this time; implies --no-follow')
    .addHelpText('after', EXAMPLES)
    .action(async (project: string | undefined, flags) => {
      const { tail } = await import('./tail.ts');
      await tail(project, flags);
    });
}
