import { Terminal } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Event } from '../../server/events/schemas.ts';
import { Button } from '../ui/Button.tsx';
import { useFirst } from '../ui/bounded.tsx';
import { copy } from '../ui/Copy.tsx';
import { formatDuration } from '../ui/format.ts';
import { Section } from '../ui/Section.tsx';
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
  const { request, masked = [], runtime, skewMs } = event;
  const { id, level, logger, status, environment, release, host, requestId, traceId, spanId } = event;
  const context = { level, logger: logger || undefined, status, environment, release, host, runtime };

  const curl = request?.url && (
    <Button small kind="quiet" icon={Terminal} onClick={() => copy(asCurl(request), 'the request as curl')}>
      Copy as curl
    </Button>
  );
  const delay = skewMs !== undefined && skewMs < 0 && (
    <small>Received {formatDuration(-skewMs)} after its own time</small>
  );
  const { method, url, body, headers, ...rest } = request ?? {};
  const groups = [
    { title: 'Attributes', prefix: 'attributes.', fields: event.attributes ?? {} },
    { title: 'Request', prefix: 'request.', fields: { method, url, ...rest, body, headers }, actions: curl },
    { title: 'User', prefix: 'user.', fields: event.user ?? {} },
    { title: 'Context', prefix: '', fields: { ...context, requestId, traceId, spanId, id }, actions: delay },
  ];
  // A masked field names its rule itself. This leaves those in a message, a stack or a list.
  const listed = new Set(
    groups.flatMap(({ fields, prefix }) => flatten(fields, prefix).map(({ path }) => path)),
  );
  const elsewhere = masked.filter(({ path }) => !listed.has(path));

  return (
    <>
      {groups.map(
        ({ title, fields, prefix, actions }) =>
          flatten(fields, '', 1).length > 0 && (
            <Section key={title} title={title} actions={actions} flush>
              <Fields fields={fields} prefix={prefix} masked={masked} />
            </Section>
          ),
      )}
      {elsewhere.length > 0 && <Masked masked={elsewhere} />}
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
