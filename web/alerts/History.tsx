import './alerts.css';
import { BellOff, Inbox, SlidersHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Alert, AlertSettings, MessageSummary } from '../../server/alerts/schemas.ts';
import type { Project } from '../../server/projects/schemas.ts';
import { useGet, useList } from '../api/queries.ts';
import { useViewer } from '../api/session.ts';
import { useQueryString } from '../shell/address.ts';
import { LevelMark } from '../ui/Level.tsx';
import { Link } from '../ui/Link.tsx';
import { Page } from '../ui/Page.tsx';
import { Empty, Loaded, LoadMore } from '../ui/states.tsx';
import { Table } from '../ui/Table.tsx';
import { Tabs } from '../ui/Tabs.tsx';
import { Ago } from '../ui/Time.tsx';
import { Deliveries } from './Deliveries.tsx';
import { MailNotice } from './MailNotice.tsx';
import { OpenedMessage } from './OpenedMessage.tsx';
import { OutcomeBadge } from './Outcome.tsx';

const VIEWS = [
  { value: '', label: 'History' },
  { value: 'mail', label: 'Mail' },
  { value: 'failed', label: 'Failed' },
];
const LIVE = { everyMs: 5000 };

/** The alerts of one project or of all, and the messages that they became. */
export default function History({ project }: { project?: Project }): ReactNode {
  const [params, change] = useQueryString();
  const view = VIEWS.find(({ value }) => value === params.view)?.value ?? '';
  const settings = useGet<AlertSettings>(
    '/alerts/settings',
    {},
    { ...LIVE, enabled: useViewer().user.isAdmin },
  );
  const base = project ? `/projects/${project.id}` : '';
  const rules = project && (
    <Link to={`${base}/settings/alerts`} className="button quiet">
      <SlidersHorizontal /> Rules
    </Link>
  );

  return (
    <Page
      title={project ? 'Alerts' : 'All alerts'}
      trail={project && [{ label: project.name, to: base }]}
      tabs={<Tabs label="View" value={view} options={VIEWS} onChange={(next) => change({ view: next })} />}
      actions={rules}
    >
      <div className="stack">
        <MailNotice settings={settings.data} />
        {view ? <Messages base={base} onlyFailed={view === 'failed'} /> : <Alerts base={base} />}
      </div>
      <OpenedMessage />
    </Page>
  );
}

function Alerts({ base }: { base: string }): ReactNode {
  const { projects } = useViewer();
  const list = useList<Alert>(`${base}/alerts`, { limit: 50 }, LIVE);
  const row = (alert: Alert): ReactNode => (
    <li key={alert.id}>
      <div className="alert-head">
        <LevelMark level={alert.level} />
        <Link
          className="alert-title grow"
          to={alert.issueId ? `/issues/${alert.issueId}` : `/projects/${alert.projectId}/settings/alerts`}
        >
          {alert.title}
        </Link>
        <Ago time={alert.createdAt} />
      </div>
      <p className="muted wrap">
        {!base && `${projects.find(({ id }) => id === alert.projectId)?.name} · `}
        {alert.summary}
      </p>
      <Deliveries alert={alert} />
    </li>
  );

  return (
    <div className="card flush">
      <Loaded query={list}>
        {(alerts) =>
          alerts.length > 0 ? (
            <ol className="alert-list">{alerts.map(row)}</ol>
          ) : (
            <Empty icon={BellOff} title="No alerts yet">
              A new issue, a regression or a spike appears here, with who was told and the mail that they got.
            </Empty>
          )
        }
      </Loaded>
      <LoadMore list={list} />
    </div>
  );
}

function Messages({ base, onlyFailed }: { base: string; onlyFailed: boolean }): ReactNode {
  const [, change] = useQueryString();
  const list = useList<MessageSummary>(
    `${base}/messages`,
    { limit: 50, state: onlyFailed ? 'failed' : undefined },
    LIVE,
  );
  const subject = ({ id, subject, state, answer }: MessageSummary): ReactNode => (
    <>
      <button type="button" className="alert-title" onClick={() => change({ message: id })}>
        {subject ?? (state === 'pending' ? 'Being written' : 'Erased')}
      </button>
      {(state === 'failed' || state === 'pending') && <p className="muted">{answer}</p>}
    </>
  );
  const empty = onlyFailed ? (
    <Empty icon={Inbox} title="Nothing has failed">
      A mail or a post that is refused for good appears here, with the answer that it got.
    </Empty>
  ) : (
    <Empty icon={Inbox} title="No mail yet">
      Every alert, digest and report is kept here as it was sent.
    </Empty>
  );

  return (
    <div className="card flush">
      <Loaded query={list}>
        {(messages) => (
          <Table
            label="Messages"
            rows={messages}
            rowKey={({ id }) => id}
            empty={empty}
            columns={[
              { title: 'Subject', grow: true, cell: subject },
              { title: 'To', cell: ({ recipient }) => recipient },
              { title: 'Outcome', cell: ({ state }) => <OutcomeBadge outcome={state} /> },
              {
                title: 'When',
                end: true,
                cell: ({ createdAt, finishedAt }) => <Ago time={finishedAt ?? createdAt} />,
              },
            ]}
          />
        )}
      </Loaded>
      <LoadMore list={list} />
    </div>
  );
}
