import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { CLI } from '../../support/processes.ts';
import { until } from './waiting.ts';

/** A program that can be started again and again. It counts the times that it ended without being told to. */
export function defineProgram(name, command, args, env, readyText) {
  let child;
  let closed;
  let told = false;

  const program = {
    name,
    /** Of every run so far. */
    output: '',
    ownExits: 0,
    isRunning: () => child?.exitCode === null && child.signalCode === null,
    async start() {
      const from = program.output.length;
      told = false;
      child = spawn(command, args.map(String), { cwd: tmpdir(), env: { PATH: process.env.PATH, ...env } });
      for (const stream of [child.stdout, child.stderr]) {
        stream.setEncoding('utf8').on('data', (text) => {
          program.output += text;
        });
      }
      closed = once(child, 'close').then(([code, signal]) => {
        if (!told) program.ownExits++;
        return code ?? signal;
      });
      const isReady = () => program.output.includes(readyText, from);
      await until(`${name} starts`, () => isReady() || !program.isRunning());
      if (!isReady()) throw new Error(`${name} did not start:\n${program.output.slice(from)}`);
      return program;
    },
    signal: (signal) => child.kill(signal),
    /** Resolves with the exit code, or the signal that ended it. */
    async stop(signal = 'SIGTERM') {
      told = true;
      child?.kill(signal);
      return closed;
    },
  };
  return program;
}

export function defineTripline(command, env, name = command) {
  return defineProgram(name, process.execPath, [CLI, command], env, 'is running');
}

/** A Redis that has each write on disk before it answers. */
export function defineRedis(program, port, folder) {
  const storage = ['--dir', folder, '--save', '', '--appendonly', 'yes', '--appendfsync', 'always'];
  return defineProgram(
    'Redis',
    program,
    ['--port', port, '--bind', '127.0.0.1', ...storage],
    {},
    'Ready to accept',
  );
}
