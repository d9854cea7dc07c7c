import './issues.css';
import { CircleCheck, SearchX } from 'lucide-react';
import { lazy, type ReactNode } from 'react';
import type { Issue } from '../../server/issues/schemas.ts';
import type { Project } from '../../server/projects/schemas.ts';
import { useList } from '../api/queries.ts';
import { filtersIn, NO_FILTERS } from '../filters/filters.ts';
import { useQueryString } from '../shell/address.ts';
import { Button } from '../ui/Button.tsx';
import { Link } from '../ui/Link.tsx';
import { Page } from '../ui/Page.tsx';
import { Empty, Loaded, LoadMore, Notice } from '../ui/states.tsx';
import { Tabs } from '../ui/Tabs.tsx';
import { IssueFilters } from './IssueFilters.tsx';
import { IssueList } from './IssueList.tsx';
import { SortMenu } from './SortMenu.tsx';

const FirstRun = lazy(() => import('../project/FirstRun.tsx'));

const STATES = [
  { value: 'open', label: 'Open' },
  { value: 'resolved', label: 'Resolved' },
  { value: 'muted', label: 'Muted' },
  { value: 'all', label: 'All' },
];

/** The issues of one project, or without one those of all. */
export function Issues({ project }: { project?: Project }): ReactNode {
  return project?.firstEventAt === null ? <FirstRun project={project} /> : <Listing project={project} />;
}

function Listing({ project }: { project?: Project }): ReactNode {
  const [params, change] = useQueryString();
  const { state = 'open', sort, assignee, title } = params;
  const filters = { ...filtersIn(params), assignee, title };
  const query = { ...filters, sort, state: state === 'all' ? undefined : state, limit: 50 };
  const path = project ? `/projects/${project.id}/issues` : '/issues';
  // A search may read every event, which is too much to repeat unasked.
  const list = useList<Issue>(path, query, { keepPrevious: true, everyMs: params.q ? undefined : 5000 });

  const nothing = Object.values(filters).some(Boolean) ? (
    <Empty
      icon={SearchX}
      title="No issue matches"
      action={
        <Button onClick={() => change({ ...NO_FILTERS, assignee: '', title: '' })}>Clear the filters</Button>
      }
    >
      {state === 'all' ? 'Try fewer filters, or a longer time.' : `Only ${state} issues were searched.`}
    </Empty>
  ) : (
    <Empty
      icon={CircleCheck}
      title={state === 'all' ? 'No issues' : `No ${state} issues`}
      action={
        project && (
          <Link to={`/projects/${project.id}/logs`} className="button">
            See the logs
          </Link>
        )
      }
    >
      {/open|all/.test(state) && 'All is quiet. A new error will appear here by itself.'}
    </Empty>
  );

  return (
    <Page
      title={project ? 'Issues' : 'All issues'}
      trail={project && [{ label: project.name, to: path }]}
      tabs={
        <Tabs label="State" value={state} options={STATES} onChange={(next) => change({ state: next })} />
      }
      actions={<SortMenu />}
      toolbar={<IssueFilters project={project} />}
      layout="full"
    >
      {list.isRefetchError && (
        <Notice tone="warning">This list is not up to date. {list.error.message}</Notice>
      )}
      <Loaded query={list} rows={8}>
        {(issues) =>
          issues.length === 0 ? (
            nothing
          ) : (
            <div aria-busy={list.isPlaceholderData}>
              <IssueList issues={issues} showProjects={!project} />
              <LoadMore list={list} />
            </div>
          )
        }
      </Loaded>
    </Page>
  );
}
