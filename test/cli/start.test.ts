import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmod, chown, readdir, readFile, stat, writeFile } from 'node:fs/promises';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { BASE_ENV, createClient, TOKEN } from '../support/client.ts';
import { createDatabase, query } from '../support/database.ts';
import { freePort } from '../support/ports.ts';
import { ROOT, scratchFolder, spawnCli, startCli, startProcess } from '../support/processes.ts';

async function embedded(env = BASE_ENV) {
  const [folder, port] = [await scratchFolder(), await freePort()];
  const dataDir = join(folder, 'my data');
  return {
    folder,
    dataDir,
    port,
    env: { ...env, PORT: String(port), TRIPLINE_DATA_DIR: dataDir },
    client: createClient(`http://127.0.0.1:${port}`),
    postgresPid: async () =>
      Number.parseInt(await readFile(join(dataDir, 'postgres/postmaster.pid'), 'utf8'), 10),
  };
}

function isAlive(pid) {
  try {
    return !execFileSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' }).startsWith('Z');
  } catch {
    return false;
  }
}

async function failure(args, env, options) {
  const run = spawnCli(args, env, options);
  expect(await run.closed).toBe(1);
  expect(run.output).not.toMatch(/\n\s+at /);
  return run.output;
}

test('a first start prints a set-up link that works once, and Ctrl-C finishes a request and leaves no process', async () => {
  const { env, client, port, dataDir, postgresPid } = await embedded({ TRIPLINE_API_TOKEN: TOKEN });
  const tripline = await startCli('start', env, { detached: true });
  const [, token] = await tripline.waitFor(/\/setup\?token=(\S+)\n/);
  expect(tripline.output).toContain(`running at ${client.url}`);
  const setUp = (email) => client.api('POST', '/setup', { token, email, password: 'long enough here' }, {});
  expect([(await setUp('first@example.com')).status, (await setUp('second@example.com')).status]).toEqual([
    200, 403,
  ]);

  const project = await client.createProject();
  const body = JSON.stringify({ records: [{ message: 'in flight' }] });
  const socket = connect(port, '127.0.0.1');
  socket.write(
    `POST /api/v1/ingest?key=${project.key} HTTP/1.1\r\nHost: x\r\nExpect: 100-continue\r\nContent-Length: ${body.length}\r\n\r\n`,
  );
  await once(socket, 'data');
  const answer = text(socket);
  const postgres = await postgresPid();
  // A terminal signals the whole process group.
  process.kill(-tripline.child.pid, 'SIGINT');
  await tripline.waitFor(/Stopping/);
  socket.write(body);
  expect(await answer).toContain('202 Accepted');
  expect([await tripline.closed, isAlive(postgres)]).toEqual([0, false]);

  const again = await startCli('start', env);
  await client.settle();
  expect(await client.count(project)).toBe(1);
  expect(again.output).not.toContain('/setup');
  const logs = tripline.output + again.output + (await readFile(join(dataDir, 'postgres.log'), 'utf8'));
  expect(logs).not.toContain(await readFile(join(dataDir, 'postgres-password'), 'utf8'));
  for (const name of ['.', ...(await readdir(dataDir))])
    expect((await stat(join(dataDir, name))).mode & 0o077, name).toBe(0);
});

test('a second copy is turned away, and a start after SIGKILL adopts the database or clears its lock', async () => {
  const { env, client, dataDir, postgresPid } = await embedded();
  const first = await startCli('start', env);
  const project = await client.createProject();
  expect(await failure(['start'], { ...env, PORT: String(await freePort()) })).toContain(
    `already running on the data folder ${dataDir}`,
  );
  await client.send(project, [{ message: 'kept' }]);

  const survivor = await postgresPid();
  await first.stop('SIGKILL');
  const second = await startCli('start', env);
  expect([await postgresPid(), await client.count(project)]).toEqual([survivor, 1]);

  await second.stop('SIGKILL');
  process.kill(survivor, 'SIGKILL');
  // After a reboot, the number in the lock file can belong to any process.
  const lock = join(dataDir, 'postgres/postmaster.pid');
  const { uid, gid } = await stat(lock);
  const bystander = startProcess('sleep', ['300'], process.getuid() === 0 ? { uid, gid } : {});
  await writeFile(lock, (await readFile(lock, 'utf8')).replace(/^\d+/, String(bystander.child.pid)));
  await startCli('start', env);
  expect([await client.count(project), isAlive(bystander.child.pid)]).toEqual([1, true]);
});

test('a server and a worker share the embedded database, and the last to leave stops it', async () => {
  const { env, client, postgresPid } = await embedded();
  const probePort = await freePort();
  const worker = spawnCli(['worker', '--probe-port', String(probePort)], env);
  const server = await startCli('server', env);
  await worker.waitFor(/is running/);
  await client.send(await client.createProject(), [{ message: 'stored by the other' }]);
  const postgres = await postgresPid();
  await server.stop();
  expect((await fetch(`http://127.0.0.1:${probePort}/readyz`)).status).toBe(200);
  await worker.stop();
  expect(isAlive(postgres)).toBe(false);
});

test.runIf(process.getuid() === 0)('runs as an ordinary user too', async () => {
  const { env, folder, client } = await embedded();
  const nobody = { uid: 65534, gid: 65534 };
  await chown(folder, nobody.uid, nobody.gid);
  // The checkout may lie where only root can go.
  const built = ['dist', 'node_modules', 'package.json'].map((name) => join(ROOT, name));
  // Hard links where the file system allows, since they are far quicker.
  if (spawnSync('cp', ['-al', ...built, folder]).status !== 0) execFileSync('cp', ['-a', ...built, folder]);
  await chmod(folder, 0o755);
  const tripline = startProcess(process.execPath, [join(folder, 'dist/cli/main.js'), 'start'], {
    env: { ...env, TMPDIR: folder },
    ...nobody,
  });
  await tripline.waitFor(/is running/);
  const project = await client.createProject();
  await client.send(project, [{ message: 'x' }]);
  expect([await client.count(project), await tripline.stop()]).toEqual([1, 0]);
});

test('a taken port gets a plain message', async () => {
  const taken = createServer().listen(0, '127.0.0.1');
  await once(taken, 'listening');
  onTestFinished(() => taken.close());
  const { port } = taken.address();
  expect(await failure(['start'], { PORT: String(port), DATABASE_URL: await createDatabase() })).toBe(
    `Port ${port} on 127.0.0.1 is already in use. Stop the program that has it, or set PORT to another.\n`,
  );
});

test('a wrong setting in .env is named, and the environment wins over that file', async () => {
  const cwd = await scratchFolder();
  await writeFile(join(cwd, '.env'), '\ufeffTRIPLINE_KEEP_LOGS=forever\r\nPORT=none\r\n');
  expect(await failure(['start'], { PORT: String(await freePort()) }, { cwd })).toBe(
    'TRIPLINE_KEEP_LOGS must be a duration such as 30s, 15m, 1h or 30d.\n',
  );
});

test('a database that cannot be reached is named, without its password', async () => {
  const output = await failure(['migrate'], {
    DATABASE_URL: `postgres://me:hunter2@127.0.0.1:${await freePort()}/x`,
  });
  expect(output).toMatch(/DATABASE_URL cannot be reached: .*ECONNREFUSED/);
  expect(output).not.toContain('hunter2');
});

test('migrate lists and applies, two at once take turns, and a newer database is refused', async () => {
  const env = { DATABASE_URL: await createDatabase() };
  const migrate = async (...args) => {
    const run = spawnCli(['migrate', ...args], env);
    expect(await run.closed).toBe(0);
    return run.output;
  };
  expect(await migrate('--list')).toMatch(/^0001_core +pending\n/);
  const outputs = await Promise.all([migrate(), migrate()]);
  expect(outputs.sort()).toEqual([
    expect.stringContaining('Applied 0001_core'),
    'The database is up to date.\n',
  ]);
  expect(await migrate('--list')).not.toContain('pending');

  await query(env.DATABASE_URL, "insert into kysely_migration values ('9999_future', '2099-01-01')");
  expect(await failure(['start'], env)).toMatch(/database is newer than this version.*9999_future/);
});

test.for(['start', 'server', 'worker', 'migrate', 'send', 'tail'])('%s has --help', async (command) => {
  const run = spawnCli([command, '--help']);
  expect([await run.closed, run.output]).toEqual([0, expect.stringContaining(`Usage: tripline ${command}`)]);
});
