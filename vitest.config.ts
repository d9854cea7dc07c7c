import { defineConfig } from 'vitest/config';

const shared = {
  testTimeout: 60_000,
  hookTimeout: 120_000,
  expect: { poll: { timeout: 30_000, interval: 50 } },
};
// `npm run test:slow`: with these, the suite would pass ten minutes on two cores.
const SLOW = [
  'test/e2e/{install,limits}.test.ts',
  'test/faults/{embedded,database}.test.ts',
  'test/cli/backup/*.test.ts',
];
const PURE = ['test/sdk/**/*.test.ts'];

export default defineConfig(({ mode }) => ({
  test: {
    // One more than the cores, since many tests wait.
    maxWorkers: 3,
    projects: [
      { test: { ...shared, name: 'sdk', include: mode === 'slow' ? [] : PURE } },
      {
        test: {
          ...shared,
          name: 'tripline',
          include: mode === 'slow' ? SLOW : ['test/**/*.test.ts'],
          exclude: mode === 'slow' ? [] : [...PURE, ...SLOW],
          // Loading the server again for each file would take a quarter of the run.
          isolate: false,
          restoreMocks: true,
          unstubEnvs: true,
          globalSetup: 'test/support/global-setup.ts',
        },
      },
    ],
  },
}));
