import './issue.css';
import { Navigate } from '@tanstack/react-router';
import { Ellipsis, Link2, ScrollText, SearchX, Trash2 } from 'lucide-react';
import { lazy, type ReactNode, Suspense, useState } from 'react';
import type { IssueDetail } from '../../server/issues/schemas.ts';
import { ApiError, api } from '../api/client.ts';
import { useGet } from '../api/queries.ts';
import { useCanChange, useViewer } from '../api/session.ts';
import { Narrow } from '../events/Fields.tsx';
import { narrowing } from '../filters/filters.ts';
import { TriageButtons } from '../issues/TriageButtons.tsx';
import { useTriage } from '../issues/triage.ts';
import { useGo, usePathParams, useQueryString } from '../shell/address.ts';
import { useRememberProject } from '../shell/project.tsx';
import { IconButton } from '../ui/Button.tsx';
import { copy } from '../ui/Copy.tsx';
import { Confirm } from '../ui/Dialog.tsx';
import { plural } from '../ui/format.ts';
import { useKeys } from '../ui/keys.ts';
import { Menu, MenuItem, MenuSeparator } from '../ui/Menu.tsx';
import { Page } from '../ui/Page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { Grouping } from './Grouping.tsx';
import { History } from './History.tsx';
import { IssueEvent } from './IssueEvent.tsx';
import { Overview } from './Overview.tsx';
import { Traits } from './Traits.tsx';

const IssueAlerts = lazy(() => import('../alerts/IssueAlerts.tsx'));

export function IssueScreen(): ReactNode {
  const { issueId = '' } = usePathParams();
  const [params] = useQueryString();
  const read = useGet<IssueDetail>(`/issues/${encodeURIComponent(issueId)}`, {}, { everyMs: 5000 });
  const issue = read.data;
  useRememberProject(issue?.projectId);

  if (read.error instanceof ApiError && read.error.status === 404) {
    return (
      <Page title="Issue not found">
        <Empty icon={SearchX} title={`There is no issue ${issueId}`}>
          It was deleted or has expired, or you are not a member of its project.
        </Empty>
      </Page>
    );
  }
  if (!issue) {
    return (
      <Page title={`#${issueId}`} layout="full">
        <Loaded query={read} rows={8}>
          {() => null}
        </Loaded>
      </Page>
    );
  }
  // It was merged into another.
  if (String(issue.id) !== issueId)
    return <Navigate to={`/issues/${issue.id}` as string} search={params} replace />;
  return <Found issue={issue} />;
}

function Found({ issue }: { issue: IssueDetail }): ReactNode {
  const go = useGo();
  const triage = useTriage();
  const canChange = useCanChange(issue.projectId);
  const [deleting, setDeleting] = useState(false);
  const project = useViewer().projects.find(({ id }) => id === issue.projectId);
  const list = `/projects/${issue.projectId}/issues`;
  const logs = `/projects/${issue.projectId}/logs`;
  useKeys({
    r: canChange && (() => triage.toggle([issue], 'resolved')),
    m: canChange && (() => triage.toggle([issue], 'muted')),
  });

  const actions = (
    <>
      {canChange && <TriageButtons issues={[issue]} triage={triage} />}
      <Menu align="end" trigger={<IconButton icon={Ellipsis} label="More actions" />}>
        <MenuItem icon={ScrollText} onClick={() => go(logs, { issue: issue.id })}>
          List all its events
        </MenuItem>
        <MenuItem icon={Link2} onClick={() => copy(location.href, 'the link')}>
          Copy the link
        </MenuItem>
        {canChange && (
          <>
            <MenuSeparator />
            <MenuItem icon={Trash2} danger onClick={() => setDeleting(true)}>
              Delete…
            </MenuItem>
          </>
        )}
      </Menu>
    </>
  );

  return (
    <Page
      title={`#${issue.id}`}
      tabTitle={issue.title}
      trail={[
        { label: project?.name ?? 'Project', to: list },
        { label: 'Issues', to: list },
      ]}
      actions={actions}
      layout="full"
    >
      <Narrow value={(path, value, exclude) => go(logs, narrowing({}, path, value, exclude))}>
        <article className="issue dense">
          <Overview issue={issue} />
          <IssueEvent issue={issue}>
            <Traits issue={issue} />
            <Suspense>
              <IssueAlerts issue={issue} />
            </Suspense>
            <Grouping issue={issue} />
            <History issue={issue} />
          </IssueEvent>
        </article>
      </Narrow>
      {deleting && (
        <Confirm
          title="Delete this issue?"
          submit="Delete issue"
          done="Deleted the issue"
          onClose={() => setDeleting(false)}
          onSubmit={async () => {
            await api.delete(`/issues/${issue.id}`);
            go(list, {}, { replace: true });
          }}
        >
          Its {plural(issue.count, 'event')}, history and comments go with it, for good. If the error happens
          again, it starts a new issue.
        </Confirm>
      )}
    </Page>
  );
}
