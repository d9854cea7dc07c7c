import { expect, test } from 'vitest';
import { ADMIN } from '../../support/client.ts';
import { createDatabase } from '../../support/database.ts';
import { scratchFolder, spawnCli } from '../../support/processes.ts';
import { sharedTripline } from '../../support/tripline.ts';

const tripline = sharedTripline({}, { worker: false });

async function users(args, { input = '', env = tripline.env } = {}) {
  const command = spawnCli(['users', ...args], env);
  command.child.stdin.end(input);
  return { code: await command.closed, output: command.output };
}

async function useLink({ output }) {
  const [, token] = /\/password#(\S+)/.exec(output);
  return (await tripline.api('POST', '/password', { token, password: 'chosen by link' }, {})).body;
}

test('invites, promotes and lists a user, and the audit log says so', async () => {
  const invitation = await users(['invite', 'Ada@example.com']);
  expect(await useLink(invitation)).toMatchObject({ email: 'ada@example.com', isAdmin: false });
  expect((await users(['promote', 'ada@example.com'])).code).toBe(0);
  expect((await users(['list'])).output).toMatch(/^ada@example\.com +administrator +last signed in/);
  expect((await tripline.get('/audit', { q: 'command line' })).items).toHaveLength(2);
});

test('resets a password by a link, or from standard input', async () => {
  expect(await useLink(await users(['reset-password', ADMIN.email]))).toMatchObject({ email: ADMIN.email });
  const { code, output } = await users(['reset-password', ADMIN.email, '--stdin'], {
    input: 'piped password\n',
  });
  expect({ code, output }).toEqual({ code: 0, output: expect.not.stringContaining('piped') });
  const answer = await tripline.api(
    'POST',
    '/session',
    { email: ADMIN.email, password: 'piped password' },
    {},
  );
  expect(answer.status).toBe(200);
});

test('says plainly what is wrong', async () => {
  const answers = await Promise.all([
    users(['reset-password', 'nobody@example.com']),
    users(['reset-password', ADMIN.email, '--stdin']),
    users(['invite', ADMIN.email]),
    users(['list'], { env: { DATABASE_URL: await createDatabase() } }),
    users(['list'], { env: { TRIPLINE_DATA_DIR: await scratchFolder() } }),
  ]);
  expect(answers).toEqual([
    { code: 1, output: 'There is no user "nobody@example.com". See `tripline users list`.\n' },
    { code: 1, output: 'The password must have 8 characters or more.\n' },
    { code: 1, output: `${ADMIN.email} has an account already.\n` },
    { code: 1, output: expect.stringMatching(/^The database is new or out of date\./) },
    { code: 1, output: expect.stringMatching(/^There is no database in /) },
  ]);
});
