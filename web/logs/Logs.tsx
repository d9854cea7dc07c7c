import './logs.css';
import { ListFilter, RefreshCw } from 'lucide-react';
import { lazy, type ReactNode, useMemo, useState } from 'react';
import type { Project } from '../../server/projects/schemas.ts';
import { refresh } from '../api/queries.ts';
import { Chart } from '../events/Chart.tsx';
import { Narrow } from '../events/Fields.tsx';
import { Chips } from '../filters/Chips.tsx';
import { useFacets } from '../filters/facets.ts';
import { FILTER_LABELS, filtersIn, narrowing } from '../filters/filters.ts';
import { RangeMenu } from '../filters/RangeMenu.tsx';
import { SearchBox } from '../filters/SearchBox.tsx';
import { vocabularyOf } from '../filters/vocabulary.ts';
import { useQueryString } from '../shell/address.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { plural } from '../ui/format.ts';
import { Page } from '../ui/Page.tsx';
import { useIsPhone } from '../ui/phone.ts';
import { Loaded } from '../ui/states.tsx';
import { Tabs } from '../ui/Tabs.tsx';
import { EventPane } from './EventPane.tsx';
import { FacetPane } from './FacetPane.tsx';
import { LineList } from './LineList.tsx';
import { LiveButton, LiveState } from './Live.tsx';
import { LogActions } from './LogActions.tsx';
import { useLines } from './lines.ts';
import { NoLines } from './NoLines.tsx';
import { Patterns } from './Patterns.tsx';

const FirstRun = lazy(() => import('../project/FirstRun.tsx'));

const VIEWS = [
  { value: '', label: 'Lines' },
  { value: 'patterns', label: 'Patterns' },
];
const CHIP_LABELS = { ...FILTER_LABELS, q: undefined, from: undefined, to: undefined };

export function Logs({ project }: { project: Project }): ReactNode {
  const [{ live }] = useQueryString();
  return project.firstEventAt || live ? <Browser project={project} /> : <FirstRun project={project} />;
}

function Browser({ project }: { project: Project }): ReactNode {
  const [params, change] = useQueryString();
  const filters = filtersIn(params);
  const view = params.view === 'patterns' ? 'patterns' : '';
  const live = Boolean(params.live) && !filters.to;
  const [paused, setPaused] = useState(false);
  const [scrolled, setScrolled] = useState(false);
  const [choosing, setChoosing] = useState(false);
  const isPhone = useIsPhone();
  const lines = useLines(project.id, filters, live, paused || scrolled);
  const everyMs = live && !paused ? 4000 : undefined;
  const facets = useFacets(project.id, filters, { everyMs });
  const vocabulary = useMemo(() => vocabularyOf(facets.data, lines.data), [facets.data, lines.data]);
  const facetPane = <FacetPane projectId={project.id} filters={filters} everyMs={everyMs} />;
  const count = facets.data && plural(facets.data.count, 'event');

  function reload(): void {
    lines.refetch();
    void refresh();
  }

  return (
    <Page
      title="Logs"
      trail={[{ label: project.name, to: `/projects/${project.id}/issues` }]}
      actions={<LogActions project={project} filters={filters} />}
      toolbar={
        <>
          <SearchBox label="Search logs" vocabulary={vocabulary} />
          <div className="filter-line">
            <Button icon={ListFilter} className="facets-button" onClick={() => setChoosing(true)}>
              Filters
            </Button>
            <RangeMenu />
            <LiveButton live={live} onChange={() => setPaused(false)} />
          </div>
        </>
      }
      layout="panes"
    >
      <div className="logs" data-open={Boolean(params.event)}>
        <aside className="logs-facets" aria-label="Filters">
          {facetPane}
        </aside>
        <div className="logs-main">
          <Chart
            projectId={project.id}
            filters={filters}
            buckets={isPhone ? 60 : 150}
            everyMs={everyMs}
            onRange={change}
          />
          <div className="logs-summary">
            <Tabs label="View" value={view} options={VIEWS} onChange={(next) => change({ view: next })} />
            <div className="filter-line">
              <Chips labels={CHIP_LABELS} />
            </div>
            <output aria-busy={facets.isPlaceholderData} aria-live={live ? 'off' : undefined}>
              {count}
            </output>
            {!live && <IconButton small icon={RefreshCw} label="Refresh" onClick={reload} />}
          </div>
          {live && <LiveState lines={lines} paused={paused} scrolled={scrolled} onPause={setPaused} />}
          {view === 'patterns' ? (
            <Patterns projectId={project.id} filters={filters} total={facets.data?.count} everyMs={everyMs} />
          ) : (
            <Loaded query={lines} rows={12}>
              {(events) =>
                events.length === 0 ? (
                  <NoLines live={live} />
                ) : (
                  <LineList
                    key={JSON.stringify(filters)}
                    events={events}
                    lines={lines}
                    onScrolled={setScrolled}
                  />
                )
              }
            </Loaded>
          )}
        </div>
        {params.event && (
          <Narrow
            value={(path, value, exclude) =>
              change({ ...narrowing(filters, path, value, exclude), ...(isPhone && { event: undefined }) })
            }
          >
            <EventPane key={params.event} projectId={project.id} id={params.event} listed={lines.data} />
          </Narrow>
        )}
      </div>
      {choosing && (
        <Dialog title="Filters" onClose={() => setChoosing(false)}>
          {facetPane}
          <Button kind="primary" className="facets-done" onClick={() => setChoosing(false)}>
            Show {count}
          </Button>
        </Dialog>
      )}
    </Page>
  );
}
