import {
  Archive,
  ChevronFirst,
  ChevronLast,
  ChevronLeft,
  ChevronRight,
  FileText,
  SearchX,
} from 'lucide-react';
import type { ReactNode } from 'react';
import type { Event } from '../../server/events/schemas.ts';
import type { Issue } from '../../server/issues/schemas.ts';
import type { Page } from '../../server/schemas.ts';
import { ApiError, absoluteUrl, api } from '../api/client.ts';
import { queryClient, useGet } from '../api/queries.ts';
import { Caveats, Details } from '../events/Details.tsx';
import { asMarkdown } from '../events/markdown.ts';
import { Stack } from '../events/Stack.tsx';
import { Around, isLinked, Timeline, useTimeline } from '../events/Timeline.tsx';
import { Chips } from '../filters/Chips.tsx';
import { FILTER_LABELS, filtersIn } from '../filters/filters.ts';
import { useQueryString } from '../shell/address.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { LongText } from '../ui/bounded.tsx';
import { copy } from '../ui/Copy.tsx';
import { useKeys } from '../ui/keys.ts';
import { StatusCode } from '../ui/Level.tsx';
import { Section } from '../ui/Page.tsx';
import { Empty, Failed, Loading, Notice } from '../ui/states.tsx';
import { Time } from '../ui/Time.tsx';
import { toast } from '../ui/toast.tsx';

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
        <div className="issue-cause" key={event?.id}>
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
        <div className="issue-details">{event && <Details key={event.id} event={event} />}</div>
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

function Stepper({ issue, event }: { issue: Issue; event: Event }): ReactNode {
  const [params, change] = useQueryString();
  const path = `/projects/${issue.projectId}/events`;
  const one = { ...filtersIn(params), issue: issue.id, limit: 1 };
  const older = useGet<Page<Event>>(path, { ...one, cursor: event.cursor }).data?.items[0];
  const after = useGet<Page<Event>>(
    path,
    { ...one, cursor: event.cursor, order: 'oldest' },
    { everyMs: 15_000 },
  );
  const newer = after.data?.items[0];
  const timeline = useTimeline(event);

  function show(next: Event | undefined): void {
    if (!next) return;
    queryClient.setQueryData([`${path}/${encodeURIComponent(next.id)}`, {}], next);
    change({ event: next.id }, { replace: true });
  }

  function showEnd(order: 'oldest' | 'newest'): void {
    api.get<Page<Event>>(path, { ...one, order }).then(
      ({ items }) => show(items[0]),
      (error: Error) => toast(error.message, { failed: true }),
    );
  }

  function copyMarkdown(): void {
    const link = absoluteUrl(`/issues/${issue.id}`, { event: event.id });
    void copy(asMarkdown(event, timeline.data?.items ?? [], link), 'as Markdown');
  }
  useKeys({ j: () => show(older), k: () => show(newer) });

  const { request, status, user, release, environment } = event;
  return (
    <div className="issue-stepper">
      <div className="row">
        <IconButton
          icon={ChevronFirst}
          label="Oldest event"
          disabled={!older}
          onClick={() => showEnd('oldest')}
        />
        <IconButton icon={ChevronLeft} label="Older event" disabled={!older} onClick={() => show(older)} />
        <IconButton icon={ChevronRight} label="Newer event" disabled={!newer} onClick={() => show(newer)} />
        <IconButton
          icon={ChevronLast}
          label="Latest event"
          disabled={!newer}
          onClick={() => showEnd('newest')}
        />
      </div>
      <strong>
        <Time time={event.time} as="daySecond" />
      </strong>
      <p className="issue-event-facts">
        {status !== undefined && <StatusCode status={status} />}
        {request?.url && (
          <code className="truncate">
            {request.method} {request.route ?? request.url.slice(0, 200)}
          </code>
        )}
        {Object.entries({ user: user?.email ?? user?.id, release, environment }).map(
          ([name, value]) =>
            value && (
              <span key={name} className="truncate" title={name}>
                {value.slice(0, 200)}
              </span>
            ),
        )}
      </p>
      <Button kind="quiet" icon={FileText} className="icon-on-phone" onClick={copyMarkdown}>
        <span>Copy as Markdown</span>
      </Button>
    </div>
  );
}
