import { ArrowUpRight, Braces, FileText, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Event } from '../../server/events/schemas.ts';
import { useGet } from '../api/queries.ts';
import { Caveats, Details } from '../events/Details.tsx';
import { placeOf } from '../events/lookup.ts';
import { asMarkdown } from '../events/markdown.ts';
import { Stack } from '../events/Stack.tsx';
import { Around, isLinked, Timeline } from '../events/Timeline.tsx';
import { useQueryString } from '../shell/address.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { LongText } from '../ui/bounded.tsx';
import { copy } from '../ui/Copy.tsx';
import { useKeys } from '../ui/keys.ts';
import { LevelMark } from '../ui/Level.tsx';
import { Link } from '../ui/Link.tsx';
import { Loaded } from '../ui/states.tsx';
import { Time } from '../ui/Time.tsx';

interface Props {
  projectId: number;
  id: string;
  listed: Event[] | undefined;
}

/** One line, opened. A link may name a line that the list has not loaded. */
export function EventPane({ projectId, id, listed }: Props): ReactNode {
  const [, change] = useQueryString();
  const known = listed?.find((event) => event.id === id);
  const read = useGet<Event>(
    `/projects/${projectId}/events/${encodeURIComponent(id)}`,
    {},
    { enabled: !known },
  );
  const event = known ?? read.data;
  const close = (): void => change({ event: undefined }, { replace: true });
  useKeys({ Escape: close });

  return (
    <aside className="event-pane" aria-label="Open line">
      <header className="row">
        {event && <LevelMark level={event.level} />}
        <strong className="grow number">{event && <Time time={event.time} as="full" />}</strong>
        {event && (
          <>
            <IconButton
              small
              icon={FileText}
              label="Copy as Markdown"
              onClick={() => copy(asMarkdown(event, [], location.href), 'as Markdown')}
            />
            <IconButton
              small
              icon={Braces}
              label="Copy as JSON"
              onClick={() => copy(JSON.stringify(event, null, 2), 'as JSON')}
            />
          </>
        )}
        <IconButton small icon={X} label="Close the line" onClick={close} />
      </header>
      <div className="event-pane-body dense">
        <Loaded query={{ ...read, data: event }}>{(found) => <Opened event={found} />}</Loaded>
      </div>
    </aside>
  );
}

function Opened({ event }: { event: Event }): ReactNode {
  const [, change] = useQueryString();
  const { message, exception, issueId, patternId } = event;
  return (
    <>
      <div className="stack">
        {message && (
          <pre className="event-message">
            <LongText text={message} first={1500} />
          </pre>
        )}
        <div className="row wrap">
          {issueId !== null && (
            <Link {...placeOf(event)} className="button small">
              Open issue #{issueId} <ArrowUpRight />
            </Link>
          )}
          {patternId !== null && (
            <Button small onClick={() => change({ pattern: patternId })}>
              Lines like this
            </Button>
          )}
        </div>
      </div>
      <Caveats event={event} />
      {exception && <Stack exception={exception} />}
      <Details event={event} />
      {isLinked(event) && <Timeline event={event} />}
      <Around event={event} />
    </>
  );
}
