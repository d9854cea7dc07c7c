import {
  appendFileSync,
  copyFileSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { describe, it, vi } from 'vitest';
import { followFile } from '../../../cli/send/follow/follow.ts';
import { createContext, scratchFolder } from './context.ts';

vi.setConfig({ maxConcurrency: 30 });

const QUICK = { pollMs: 10, rescanMs: 50 };

const lines = (...messages) => messages.map((msg) => `${JSON.stringify({ msg })}\n`).join('');

function setUp(test, flags = {}) {
  const folder = scratchFolder(test);
  const file = join(folder, 'app.log');
  const context = createContext({ follow: true, stateDir: join(folder, 'state'), ...flags });
  let stop = async () => {};
  test.onTestFinished(() => stop());
  const arrived = (...messages) => test.expect.poll(context.messages, { timeout: 20_000 }).toEqual(messages);
  return {
    ...context,
    file,
    folder,
    arrived,
    start() {
      const stopping = new AbortController();
      const running = followFile(file, context, stopping.signal, QUICK).catch((error) => error);
      stop = () => {
        stopping.abort();
        return running;
      };
      return running;
    },
    stop: () => stop(),
    /** A repeat would show in a scan of the rotated files. One more of those, which comes last, marks its end. */
    async stays(...messages) {
      await arrived(...messages);
      writeFileSync(`${file}.0`, lines('scanned'));
      await arrived(...messages, 'scanned');
    },
  };
}

function compress(path) {
  writeFileSync(`${path}.gz`, gzipSync(readFileSync(path)));
  rmSync(path);
}

const ROTATIONS = {
  'a rename': (file) => renameSync(file, `${file}.1`),
  'a rename to any name': (file) => renameSync(file, `${file}-before-the-move`),
  'a copy and a truncation': (file) => {
    copyFileSync(file, `${file}.1`);
    writeFileSync(file, '');
  },
  'a rename and compression': (file) => {
    renameSync(file, `${file}-20261221`);
    compress(`${file}-20261221`);
  },
};

describe.concurrent('following a file', () => {
  for (const [name, rotate] of Object.entries(ROTATIONS)) {
    it.for(['running', 'stopped'])(
      `has no gap and no repeat through ${name} while %s`,
      async (state, test) => {
        const { file, start, stop, arrived, stays } = setUp(test);
        writeFileSync(file, lines('a'));
        start();
        await arrived('a');
        if (state === 'stopped') await stop();
        appendFileSync(file, lines('b'));
        rotate(file);
        appendFileSync(file, lines('c', 'd', 'e'));
        if (state === 'stopped') start();
        await stays('a', 'b', 'c', 'd', 'e');
      },
    );
  }

  it('catches up on several rotations, and leaves older files and other logs alone', async (test) => {
    const { file, folder, start, stop, arrived, stays } = setUp(test);
    writeFileSync(`${file}.1`, lines('before following began'));
    writeFileSync(file, lines('a'));
    start();
    await arrived('a');
    await stop();
    renameSync(`${file}.1`, `${file}.3`);
    compress(`${file}.3`);
    appendFileSync(file, lines('b'));
    renameSync(file, `${file}.2`);
    compress(`${file}.2`);
    writeFileSync(`${file}.1`, lines('c'));
    writeFileSync(join(folder, 'app-2.log'), lines('another log'));
    writeFileSync(file, lines('d'));
    start();
    await stays('a', 'b', 'c', 'd');
  });

  it('takes what a slow writer adds to the old file, and nothing from a copy of the current one', async (test) => {
    const { file, start, arrived, stays } = setUp(test);
    writeFileSync(file, lines('a'));
    start();
    await arrived('a');
    renameSync(file, `${file}.2`);
    writeFileSync(file, lines('b'));
    await arrived('a', 'b');
    appendFileSync(`${file}.2`, lines('late'));
    copyFileSync(file, `${file}.1`);
    await stays('a', 'b', 'late');
  });

  it('sends a new file that reads just like the old one', async (test) => {
    const { file, start, arrived, stays } = setUp(test);
    writeFileSync(file, lines('ok'));
    start();
    await arrived('ok');
    renameSync(file, `${file}.1`);
    writeFileSync(file, lines('ok'));
    await stays('ok', 'ok');
  });

  it('follows a link that moves from one dated file to the next', async (test) => {
    const { file, folder, start, arrived, stays } = setUp(test);
    const [monday, tuesday] = ['21', '22'].map((day) => join(folder, `app-2026-12-${day}.log`));
    writeFileSync(monday, lines('a'));
    symlinkSync(monday, file);
    start();
    await arrived('a');
    writeFileSync(tuesday, lines('b'));
    rmSync(file);
    symlinkSync(tuesday, file);
    await stays('a', 'b');
  });

  it.for(['before', 'after'])('resumes exactly when it dies %s a batch arrives', async (moment, test) => {
    const { file, delivery, start, arrived } = setUp(test);
    const { send } = delivery;
    delivery.send = async (batch) => {
      if (moment === 'after') await send(batch);
      throw new Error('killed');
    };
    writeFileSync(file, lines('a', 'b'));
    test.expect(await start()).toEqual(new Error('killed'));
    delivery.send = send;
    appendFileSync(file, lines('c'));
    start();
    await arrived('a', 'b', 'c');
  });

  it('refuses a second follower of a file while the first one runs', async (test) => {
    const context = setUp(test);
    writeFileSync(context.file, lines('a'));
    context.start();
    await context.arrived('a');
    await test
      .expect(followFile(context.file, context, new AbortController().signal))
      .rejects.toThrow(/^Another tripline send follows/);
    appendFileSync(context.file, lines('b'));
    await context.arrived('a', 'b');
  });

  it('says so and goes on where it cannot lock', async (test) => {
    const stateDir = join(scratchFolder(test), 'x'.repeat(100));
    const { file, said, start, arrived } = setUp(test, { stateDir });
    writeFileSync(file, lines('a'));
    start();
    await arrived('a');
    test.expect(said()).toMatch(/^Cannot lock .* too long/);
  });

  it('waits for the file, for the end of a line, and for the end of a traceback', async (test) => {
    const { file, said, start, arrived } = setUp(test);
    const [begun, rest] = [
      'Traceback (most recent call last):\n  File "a.py", li',
      'ne 1, in pay\nKeyError: 1',
    ];
    start();
    await test.expect.poll(said, { timeout: 20_000 }).toContain('does not exist. Waiting for it.');
    writeFileSync(file, `first\n${begun}`);
    await arrived('first');
    await sleep(1000);
    appendFileSync(file, `${rest}\n`);
    await arrived('first', begun + rest);
  });

  it('treats only the old part of what it first finds as an import', async (test) => {
    const { file, records, start, arrived } = setUp(test);
    const old = (msg) => `${JSON.stringify({ time: '2020-01-01T00:00:00Z', msg })}\n`;
    writeFileSync(file, old('history') + lines('recent'));
    start();
    await arrived('history', 'recent');
    appendFileSync(file, old('wrong clock'));
    await arrived('history', 'recent', 'wrong clock');
    test.expect(records().map((record) => record.import)).toEqual([true, false, false]);
  });

  it('starts at the end only the first time, with --from-end', async (test) => {
    const { file, start, stop, arrived } = setUp(test, { fromEnd: true });
    writeFileSync(file, lines('skipped'));
    start();
    await stop();
    appendFileSync(file, lines('a'));
    start();
    await arrived('a');
  });
});
