import { BellOff, Check, RotateCcw, TrendingUp } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Issue } from '../../server/issues/schemas.ts';
import { Badge } from '../ui/Badge.tsx';
import { plural } from '../ui/format.ts';
import { Time } from '../ui/Time.tsx';

/** An issue's state, unless it is open, and what is remarkable about it. */
export function Marks({ issue: { state, until, marks } }: { issue: Issue }): ReactNode {
  return (
    <>
      {state === 'resolved' && (
        <Badge tone="success">
          <Check /> Resolved{until?.nextRelease && ' in the next release'}
        </Badge>
      )}
      {state === 'muted' && (
        <Badge>
          <BellOff /> Muted{until?.events !== undefined && ` for ${plural(until.events, 'more event')}`}
          {until?.time && ' until '}
          {until?.time && <Time time={until.time} />}
        </Badge>
      )}
      {marks.includes('new') && <Badge tone="accent">New</Badge>}
      {marks.includes('regressed') && (
        <Badge tone="warning">
          <RotateCcw /> Regressed
        </Badge>
      )}
      {marks.includes('spiking') && (
        <Badge tone="danger">
          <TrendingUp /> Spiking
        </Badge>
      )}
    </>
  );
}

/** Sets the exception's type apart from its message. */
export function Title({ title }: { title: string }): ReactNode {
  const [, type, message] = /^([\w$.\\]+(?:::\w+)*:)( .*)$/s.exec(title) ?? [];
  if (!type) return <strong>{title}</strong>;
  return (
    <>
      <strong>{type}</strong>
      {message}
    </>
  );
}
