import { expireAlertData } from '../../core/alerts/retention.ts';
import type { Tx } from '../../core/database/connect.ts';
import { exclusively } from '../../core/database/exclusively.ts';
import type { Project } from '../../core/projects/projects.ts';
import { repeat, type Stoppable } from '../../core/repeat.ts';
import type { Services } from '../../core/services.ts';
import { MINUTE, SECOND } from '../../core/time.ts';
import type { Arrival, IssueChange } from '../store/arrival.ts';
import { dispatchAlerts } from './dispatch.ts';
import { createJudge } from './judge.ts';
import { reportBrokenLinks } from './link-reports.ts';
import { startSender } from './sender.ts';

export interface Alerter extends Stoppable {
  /** Decides on alerts and writes them to the outbox, in the transaction that stores the events. */
  consider(tx: Tx, project: Project, events: Arrival[], changes: IssueChange[]): Promise<void>;
  /** Called after each such transaction has committed. */
  committed(): void;
}

/** An alert's way: the judge raises it, dispatch fits it under the ceiling, and the sender delivers it. */
export function startAlerter(services: Services): Alerter {
  const { db, config, log } = services;
  const judge = createJudge(services);
  const sender = startSender(services);
  let raisedAt = 0;

  const dispatch = repeat({ name: 'Dispatching alerts', everyMs: SECOND, log }, async () => {
    await dispatchAlerts(services, Date.now());
    sender.wake();
  });
  const clock = repeat({ name: 'Looking for due alerts', everyMs: SECOND, log }, async () => {
    if (await judge.onTime(Date.now())) dispatch.wake();
    await reportBrokenLinks(services, Date.now());
  });
  const expiry = repeat({ name: 'Expiring alerts', everyMs: MINUTE, log }, () =>
    exclusively(db, 'alert-expiry', 'skip', () => expireAlertData(db, config, Date.now())),
  );

  return {
    async consider(tx, project, events, changes) {
      if (await judge.onEvents(tx, project, events, changes, Date.now())) raisedAt = Date.now();
    },
    committed() {
      // Which transaction committed is not known, so each one wakes dispatch for a moment after an alert.
      if (Date.now() - raisedAt < 250) dispatch.wake();
    },
    async stop() {
      await Promise.all([dispatch.stop(), clock.stop(), expiry.stop()]);
      await sender.stop();
    },
  };
}
