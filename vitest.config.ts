import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

const shared = {
  testTimeout: 60_000,
  hookTimeout: 120_000,
  expect: { poll: { timeout: 30_000, interval: 100 } },
};
const SDK = ['test/sdk/**/*.test.ts'];

/** These take longest or mostly wait. Begun first, they run beside the others instead of after them. */
const FIRST = ['e2e/install', 'faults/', 'limits/', 'cli/start', 'e2e/', 'web/'];

function rank({ moduleId, project }: TestSpecification): number {
  // Each of these gets a new process, which would end one that has the server loaded.
  if (project.name === 'sdk') return FIRST.length + 1;
  const place = FIRST.findIndex((start) => moduleId.includes(`/test/${start}`));
  return place < 0 ? FIRST.length : place;
}

class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig(({ mode }) => ({
  test: {
    // Twice the cores of a small machine, since many tests wait.
    maxWorkers: 4,
    sequence: { sequencer: LongestFirst },
    globalSetup: 'test/support/global-setup.ts',
    provide: { installFromGit: mode === 'install' },
    projects: [
      { test: { ...shared, name: 'sdk', include: SDK } },
      {
        test: {
          ...shared,
          name: 'tripline',
          include: ['test/**/*.test.ts'],
          exclude: SDK,
          // Loading the server again for each file would take a quarter of the run.
          isolate: false,
          restoreMocks: true,
          unstubEnvs: true,
        },
      },
    ],
  },
}));
