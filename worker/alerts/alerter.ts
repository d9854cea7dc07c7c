import type { Tx } from '../../core/database/connect.ts';
import type { Project } from '../../core/projects/projects.ts';
import type { Stoppable } from '../../core/repeat.ts';
import type { Services } from '../../core/services.ts';
import type { Arrival, IssueChange } from '../store/arrival.ts';

export interface Alerter extends Stoppable {
  /** Decides on alerts and writes them to the outbox, in the transaction that stores the events. */
  consider(tx: Tx, project: Project, events: Arrival[], changes: IssueChange[]): Promise<void>;
  /** Called after each such transaction has committed. */
  committed(): void;
}

export function startAlerter(_services: Services): Alerter {
  return { consider: async () => {}, committed: () => {}, stop: async () => {} };
}
