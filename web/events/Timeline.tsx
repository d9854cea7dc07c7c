import './timeline.css';
import type { UseQueryResult } from '@tanstack/react-query';
import { ArrowUpRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Timeline as Answer, Event } from '../../server/events/schemas.ts';
import type { Page } from '../../server/schemas.ts';
import { useGet } from '../api/queries.ts';
import { useViewer } from '../api/session.ts';
import { Badge } from '../ui/Badge.tsx';
import { clip, formatDuration } from '../ui/format.ts';
import { LevelMark } from '../ui/Level.tsx';
import { Link } from '../ui/Link.tsx';
import { Section } from '../ui/Section.tsx';
import { Loaded } from '../ui/states.tsx';
import { formatTime } from '../ui/Time.tsx';
import { Fields } from './Fields.tsx';
import { placeOf } from './lookup.ts';
import { type Moment, momentsOf } from './moments.ts';

const BEFORE = 12;
const AFTER = 6;

export function isLinked({ requestId, traceId, breadcrumbs }: Event): boolean {
  return Boolean(requestId || traceId || breadcrumbs?.length);
}

export function useTimeline({ projectId, id }: Event): UseQueryResult<Answer> {
  return useGet(`/projects/${projectId}/events/${encodeURIComponent(id)}/timeline`);
}

/** Every line of the event's request or trace, from any project, with its breadcrumbs. */
export function Timeline({ event }: { event: Event }): ReactNode {
  const { projectId, requestId, traceId } = event;
  const inLogs = (requestId || traceId) && (
    <Link
      to={`/projects/${projectId}/logs`}
      query={traceId ? { traceId } : { requestId }}
      className="button small quiet"
    >
      Open in logs
    </Link>
  );
  return (
    <Section title={inLogs ? 'Timeline of this request' : 'Timeline'} actions={inLogs} flush>
      <Loaded query={useTimeline(event)}>
        {({ items, more }) => (
          <>
            <Moments moments={momentsOf(items, event)} />
            {more && <p className="none">This request has more lines. The logs show all of them.</p>}
          </>
        )}
      </Loaded>
    </Section>
  );
}

/** The lines that the same host wrote just before and after, whatever the filters. */
export function Around({ event }: { event: Event }): ReactNode {
  const { projectId, cursor, host } = event;
  const path = `/projects/${projectId}/events`;
  const before = useGet<Page<Event>>(path, { cursor, host, limit: 50 });
  const after = useGet<Page<Event>>(path, { cursor, host, limit: 50, order: 'oldest' });
  const data = before.data && after.data && [...before.data.items.toReversed(), event, ...after.data.items];
  const refetch = (): unknown => [before.refetch(), after.refetch()];
  return (
    <Section title="Lines around it" actions={host && <small className="truncate">on {host}</small>} flush>
      <Loaded query={{ data, error: before.error ?? after.error, refetch }}>
        {(events) => <Moments moments={momentsOf(events, { ...event, breadcrumbs: [] })} reach={5} />}
      </Loaded>
    </Section>
  );
}

function Moments({ moments, reach }: { moments: Moment[]; reach?: number }): ReactNode {
  const centre = moments.findIndex(({ isCentre }) => isCentre);
  const [before, setBefore] = useState(reach ?? BEFORE);
  const [after, setAfter] = useState(reach ?? AFTER);
  const start = Math.max(0, centre - before);
  const end = centre + after + 1;
  return (
    <div className="timeline">
      {start > 0 && (
        <button type="button" className="more-rows" onClick={() => setBefore(before + 200)}>
          Show {Math.min(start, 200)} earlier
        </button>
      )}
      <ol>
        {moments.slice(start, end).map((moment) => (
          <Line key={moment.key} moment={moment} />
        ))}
      </ol>
      {end < moments.length && (
        <button type="button" className="more-rows" onClick={() => setAfter(after + 200)}>
          Show {Math.min(moments.length - end, 200)} later
        </button>
      )}
    </div>
  );
}

function Line({ moment }: { moment: Moment }): ReactNode {
  const { offsetMs, time, level, logger, text, attributes, event, isCentre, isForeign } = moment;
  const [open, setOpen] = useState(false);
  const { projects } = useViewer();
  const offset = offsetMs === 0 ? '0ms' : (offsetMs < 0 ? '−' : '+') + formatDuration(Math.abs(offsetMs));
  return (
    <li aria-current={isCentre || undefined} data-level={level}>
      <button type="button" aria-expanded={open} onClick={() => setOpen(!open)}>
        <span className="timeline-offset">{offset}</span>
        <span className="timeline-rail">
          <LevelMark level={level} />
        </span>
        <span className="timeline-text">{text}</span>
        <small className="row">
          {isForeign && (
            <Badge tone="accent">{projects.find(({ id }) => id === event?.projectId)?.name}</Badge>
          )}
          <span className="truncate">{clip(logger, 200)}</span>
          {!event && <span className="timeline-origin">breadcrumb</span>}
          {event?.replayed && (
            <span className="timeline-origin" title="Below the level, and sent because the request failed">
              flight recorder
            </span>
          )}
        </small>
      </button>
      {open && (
        <div className="timeline-details">
          <Fields fields={{ time: formatTime(time, 'millisecond'), ...attributes }} />
          {event && !isCentre && (
            <Link {...placeOf(event)} className="button small quiet">
              {event.issueId === null ? 'Open this line' : 'Open its issue'} <ArrowUpRight />
            </Link>
          )}
        </div>
      )}
    </li>
  );
}
