import { Terminal } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Event } from '../../server/events/schemas.ts';
import { Button } from '../ui/Button.tsx';
import { useFirst } from '../ui/bounded.tsx';
import { copy } from '../ui/Copy.tsx';
import { formatDuration } from '../ui/format.ts';
import { Section } from '../ui/Page.tsx';
import { Notice } from '../ui/states.tsx';
import { Table } from '../ui/Table.tsx';
import { Time } from '../ui/Time.tsx';
import { asCurl } from './curl.ts';
import { Fields } from './Fields.tsx';
import { flatten } from './flatten.ts';

/** What a reader should know before trusting an event. */
export function Caveats({ event: { trimmed, skewMs, receivedAt } }: { event: Event }): ReactNode {
  return (
    <>
      {trimmed && <Notice tone="warning">This event was too large, so parts of it were cut.</Notice>}
      {skewMs !== undefined && skewMs > 0 && (
        <Notice tone="warning">
          The sender's clock was {formatDuration(skewMs)} ahead. Tripline received this on{' '}
          <Time time={receivedAt} as="daySecond" />.
        </Notice>
      )}
    </>
  );
}

/** An event's fields, apart from its message and stack. */
export function Details({ event }: { event: Event }): ReactNode {
  const { request, masked, runtime, skewMs } = event;
  const { id, level, logger, status, environment, release, host, requestId, traceId, spanId } = event;
  const context = { level, logger: logger || undefined, status, environment, release, host, runtime };

  function group(title: string, fields: object | undefined, prefix: string, actions?: ReactNode): ReactNode {
    if (!fields || flatten(fields, '', 1).length === 0) return null;
    return (
      <Section title={title} actions={actions} flush>
        <Fields fields={fields} prefix={prefix} masked={masked} />
      </Section>
    );
  }

  const curl = request?.url && (
    <Button small kind="quiet" icon={Terminal} onClick={() => copy(asCurl(request), 'the request as curl')}>
      Copy as curl
    </Button>
  );
  const delay = skewMs !== undefined && skewMs < 0 && (
    <small>Received {formatDuration(-skewMs)} after its own time</small>
  );
  return (
    <>
      {group('Attributes', event.attributes, 'attributes.')}
      {group(
        'Request',
        request && { method: request.method, url: request.url, ...request },
        'request.',
        curl,
      )}
      {group('User', event.user, 'user.')}
      {group('Context', { ...context, requestId, traceId, spanId, id }, '', delay)}
      {masked && masked.length > 0 && <Masked masked={masked} />}
    </>
  );
}

function Masked({ masked }: { masked: NonNullable<Event['masked']> }): ReactNode {
  const [shown, more] = useFirst(masked, 8);
  return (
    <Section title="Masked before it was kept" flush>
      <Table
        label="Masked values"
        rows={shown}
        rowKey={({ path, rule }) => `${path} ${rule}`}
        columns={[
          { title: 'Where', grow: true, cell: ({ path }) => <code>{path}</code> },
          { title: 'Rule', cell: ({ rule }) => <code>{rule}</code> },
        ]}
      />
      {more}
    </Section>
  );
}
