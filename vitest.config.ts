import { defineConfig } from 'vitest/config';

const shared = {
  testTimeout: 60_000,
  hookTimeout: 120_000,
  expect: { poll: { timeout: 30_000, interval: 50 } },
};
const PURE = ['test/sdk/**/*.test.ts'];

export default defineConfig({
  test: {
    // One more than the cores, since many tests wait.
    maxWorkers: 3,
    projects: [
      { test: { ...shared, name: 'sdk', include: PURE } },
      {
        test: {
          ...shared,
          name: 'tripline',
          include: ['test/**/*.test.ts'],
          exclude: PURE,
          // Loading the server again for each file would take a quarter of the run.
          isolate: false,
          restoreMocks: true,
          unstubEnvs: true,
          globalSetup: 'test/support/global-setup.ts',
        },
      },
    ],
  },
});
