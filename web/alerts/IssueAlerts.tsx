import './alerts.css';
import type { ReactNode } from 'react';
import type { Alert, AlertStatus } from '../../server/alerts/schemas.ts';
import type { Issue } from '../../server/issues/schemas.ts';
import { useGet, useList } from '../api/queries.ts';
import { Link } from '../ui/Link.tsx';
import { Section } from '../ui/Section.tsx';
import { Loaded, LoadMore } from '../ui/states.tsx';
import { Ago } from '../ui/Time.tsx';
import { Deliveries } from './Deliveries.tsx';
import { OpenedMessage } from './OpenedMessage.tsx';

const LIVE = { everyMs: 15_000 };

export default function IssueAlerts({ issue }: { issue: Issue }): ReactNode {
  const status = useGet<AlertStatus>(`/issues/${issue.id}/alert-status`, {}, LIVE);
  const list = useList<Alert>(`/issues/${issue.id}/alerts`, { limit: 3 }, LIVE);
  const rules = (
    <Link to={`/projects/${issue.projectId}/settings/alerts`} className="button small quiet">
      Alert rules
    </Link>
  );

  return (
    <Section title="Why mail was or was not sent" actions={rules} flush>
      <Loaded query={status} rows={1}>
        {({ explanation, cooldownEndsAt }) => (
          <p className="alert-standing muted">
            {explanation}
            {cooldownEndsAt && (
              <>
                {' '}
                It ends <Ago time={cooldownEndsAt} />.
              </>
            )}
          </p>
        )}
      </Loaded>
      {list.data?.length !== 0 && (
        <Loaded query={list} rows={1}>
          {(alerts) => (
            <ol className="alert-list">
              {alerts.map((alert) => (
                <li key={alert.id}>
                  <div className="alert-head">
                    <span className="grow">{alert.summary}</span>
                    <Ago time={alert.createdAt} />
                  </div>
                  <Deliveries alert={alert} />
                </li>
              ))}
            </ol>
          )}
        </Loaded>
      )}
      <LoadMore list={list} />
      <OpenedMessage />
    </Section>
  );
}
