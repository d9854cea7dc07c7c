import { Archive, SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Event } from '../../server/events/schemas.ts';
import type { Issue } from '../../server/issues/schemas.ts';
import type { Page } from '../../server/schemas.ts';
import { ApiError } from '../api/client.ts';
import { useGet } from '../api/queries.ts';
import { Caveats, Details } from '../events/Details.tsx';
import { Stack } from '../events/Stack.tsx';
import { Around, isLinked, Timeline } from '../events/Timeline.tsx';
import { Chips } from '../filters/Chips.tsx';
import { FILTER_LABELS, filtersIn } from '../filters/filters.ts';
import { useQueryString } from '../shell/address.ts';
import { LongText } from '../ui/bounded.tsx';
import { Section } from '../ui/Section.tsx';
import { Empty, Failed, Loading, Notice } from '../ui/states.tsx';
import { Stepper } from './Stepper.tsx';

/** The event of the address, or else the one that was the latest when the page opened, beside the issue's panels. */
export function IssueEvent({ issue, children }: { issue: Issue; children: ReactNode }): ReactNode {
  const [params] = useQueryString();
  const { event: id = '' } = params;
  const filters = filtersIn(params);
  const isFiltered = Object.keys(filters).length > 0;
  const path = `/projects/${issue.projectId}/events`;
  const chosen = useGet<Event>(`${path}/${encodeURIComponent(id)}`, {}, { enabled: id !== '' });
  const isGone = chosen.error instanceof ApiError && chosen.error.status === 404;
  const useLatest = id === '' || isGone;
  const latest = useGet<Page<Event>>(
    path,
    { ...filters, issue: issue.id, limit: 1 },
    { enabled: useLatest, once: true },
  );
  const event = useLatest ? latest.data?.items[0] : chosen.data;
  const { error, isPending, refetch } = useLatest ? latest : chosen;

  return (
    <>
      {isFiltered && (
        <div className="issue-filters row wrap">
          <small>Showing events that match</small>
          <Chips labels={FILTER_LABELS} />
        </div>
      )}
      {event && <Stepper issue={issue} event={event} />}
      <div className="issue-columns">
        <div key={event?.id}>
          {isGone && event && (
            <Notice>The event in this link is no longer kept. This is the latest one.</Notice>
          )}
          {event ? (
            <Cause event={event} />
          ) : error ? (
            <Failed error={error} retry={refetch} />
          ) : isPending ? (
            <Loading rows={8} />
          ) : isFiltered ? (
            <Empty icon={SearchX} title="None of its events matches">
              Remove a filter above.
            </Empty>
          ) : (
            <Empty icon={Archive} title="Its events have expired">
              The issue keeps its counts and history. The next event will appear here.
            </Empty>
          )}
        </div>
        <div className="issue-side">
          <div className="issue-timeline" key={event?.id}>
            {event && (isLinked(event) ? <Timeline event={event} /> : <Around event={event} />)}
          </div>
          {children}
        </div>
        <div>{event && <Details key={event.id} event={event} />}</div>
      </div>
    </>
  );
}

function Cause({ event }: { event: Event }): ReactNode {
  const { message, exception } = event;
  return (
    <>
      <Caveats event={event} />
      {exception && <Stack exception={exception} />}
      {message && message !== exception?.message && (
        <Section title="Message">
          <pre>
            <LongText text={message} first={2000} />
          </pre>
        </Section>
      )}
    </>
  );
}
