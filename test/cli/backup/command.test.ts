import { existsSync } from 'node:fs';
import { readdir, readFile, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { backup } from '../../../cli/backup/backup.ts';
import { restoreCommand } from '../../../cli/backup/command.ts';
import { BASE_ENV, createClient } from '../../support/client.ts';
import { createDatabase } from '../../support/database.ts';
import { freePort } from '../../support/ports.ts';
import { scratchFolder, spawnCli, startCli } from '../../support/processes.ts';
import { startTripline } from '../../support/tripline.ts';

async function run(args, env, input) {
  const started = spawnCli(args, env);
  started.child.stdin.end(input);
  return { code: await started.closed, output: started.output };
}

it('moves a running embedded installation into an external database', async () => {
  const [data, backups] = [await scratchFolder(), await scratchFolder()];
  const env = { ...BASE_ENV, TRIPLINE_DATA_DIR: data, PORT: String(await freePort()) };
  await startCli('start', env);
  const client = createClient(`http://127.0.0.1:${env.PORT}`);
  const project = await client.createProject();
  await client.send(project, [{ level: 'error', message: 'Payment failed' }, { message: 'Paid' }]);

  expect(await run(['backup', backups], env)).toMatchObject({
    code: 0,
    output: expect.stringMatching(/^Backed up 2 events in 1 project/),
  });
  const names = await readdir(backups);
  expect(names).toEqual([expect.stringMatching(/^tripline-\d{8}T\d{6}Z\.backup$/)]);
  const file = join(backups, names[0]);
  expect((await stat(file)).mode & 0o777).toBe(0o600);
  const printed = vi.spyOn(console, 'log').mockImplementation(() => {});
  await restoreCommand().parseAsync(['--check', file], { from: 'user' });
  expect(printed).toHaveBeenCalledWith(expect.stringMatching(/^The backup is whole/));

  const DATABASE_URL = await createDatabase();
  expect(await run(['restore', '-'], { DATABASE_URL }, await readFile(file))).toMatchObject({ code: 0 });
  const restored = await startTripline({ DATABASE_URL });
  onTestFinished(restored.stop);
  expect(await restored.events(project)).toEqual(await client.events(project));
  expect(await restored.issues(project)).toEqual(await client.issues(project));
});

it('backs up no database of its own making, and keeps the earlier file when it fails', async () => {
  const folder = await scratchFolder();
  const [file, data] = [join(folder, 'tripline.backup'), join(folder, 'data')];
  await writeFile(file, 'earlier');
  expect(await run(['backup', file], { TRIPLINE_DATA_DIR: data })).toEqual({
    code: 1,
    output: expect.stringMatching(/^No backup was made. There is no database in/),
  });
  expect(existsSync(data)).toBe(false);

  const DATABASE_URL = await createDatabase('template prepared');
  const REDIS_URL = `redis://127.0.0.1:${await freePort()}`;
  expect(await run(['backup', file], { DATABASE_URL, REDIS_URL })).toEqual({
    code: 1,
    output: expect.stringMatching(/^No backup was made. The queue cannot be reached/),
  });
  expect(await readdir(folder)).toEqual(['tripline.backup']);
  expect(await readFile(file, 'utf8')).toBe('earlier');
});

it('names a folder that is missing, or is a file', async () => {
  const missing = `${await scratchFolder()}/missing/`;
  await expect(backup(missing)).rejects.toThrow(`There is no folder ${missing}`);
  await expect(backup(join(import.meta.filename, 'x'))).rejects.toThrow('There is no folder');
});
