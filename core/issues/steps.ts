import type { Life } from './issues.ts';

/** One thing that a person changed on one issue, with enough to take it back. This shape is stored. */
export type Step = LifeStep | PointerStep;

export interface LifeStep {
  field: 'life';
  id: number;
  projectId: number;
  before: Life;
  /** The `stateSince` that the change set. */
  after: number;
}

export interface PointerStep {
  field: 'assigneeId' | 'mergedInto';
  id: number;
  projectId: number;
  before: number | null;
  after: number | null;
}
