import { CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Drop } from '../../server/health/schemas.ts';
import type { Page } from '../../server/schemas.ts';
import { useGet } from '../api/queries.ts';
import { useViewer } from '../api/session.ts';
import { useQueryString } from '../shell/address.ts';
import { formatCount } from '../ui/format.ts';
import { Section } from '../ui/Section.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { type Column, Table } from '../ui/Table.tsx';
import { Tabs } from '../ui/Tabs.tsx';
import { Time } from '../ui/Time.tsx';

const SPANS = [
  { value: '1', label: 'Day' },
  { value: '7', label: 'Week' },
  { value: '30', label: 'Month' },
];

/** Other clients name reasons of their own, which are shown as they come. */
const MEANINGS = new Map(
  Object.entries({
    invalid_record: 'The record was malformed. The answer to its batch said why.',
    unstorable: 'The database refused the record.',
    discarded: 'An administrator discarded the set-aside job that held the record.',
    queue_full: 'The queue had no room. The client was told to try again.',
    disk_full: 'The disk was nearly full. The client was told to try again.',
    quota: "The project's quota was used up. The client was told to try again.",
    server_busy: 'The server was overloaded. The client was told to try again.',
    project_backlog: 'This project had its share of the queue. The client was told to try again.',
    too_many_requests: 'The server was reading too many requests. The client was told to try again.',
    queue_unavailable: 'The queue did not answer. The client was told to try again.',
    rate_limited: "Tripline's own errors came too fast to keep all. Its log has them.",
    broken_encoding: 'A request could not be decompressed.',
    unknown_encoding: 'A request was compressed in a way that Tripline does not read.',
    invalid_json: 'A request was not JSON.',
    invalid_batch: 'A request held no list of records.',
    unreadable_item: 'A part of a Sentry envelope was not JSON.',
    buffer_full: "The app's buffer overflowed while Tripline was slow or away.",
    spool_full: "The app's spool folder reached its limit.",
    spool_damaged: "A file in the app's spool folder could not be read.",
    too_large: 'A request or a record was over the size limit.',
    refused: 'Tripline or a proxy refused the batch for good.',
    before_send: "The app's own hook dropped it.",
    hook_failed: 'A hook threw, so the record was not sent unscrubbed.',
    recursion: 'It was logged from inside the SDK, by a hook or handler.',
  }),
);

function meaningOf(reason: string): string | undefined {
  return reason.startsWith('skipped_')
    ? "Not an error or a log: Sentry's SDKs send these too, and Tripline does not keep them."
    : MEANINGS.get(reason);
}

export function Drops(): ReactNode {
  const [{ days = '7' }, change] = useQueryString();
  const { projects } = useViewer();
  const drops = useGet<Page<Drop>>('/drops', { days }, { everyMs: 5000, keepPrevious: true });
  const columns: Column<Drop>[] = [
    {
      title: 'Reason',
      grow: true,
      cell: ({ reason }) => (
        <>
          <code>{reason}</code>
          <p className="faint">{meaningOf(reason)}</p>
        </>
      ),
    },
    { title: 'Project', cell: ({ projectId }) => projects.find(({ id }) => id === projectId)?.name },
    { title: 'By', cell: ({ source }) => (source === 'client' ? 'SDK' : 'Server') },
    { title: 'Latest hour', cell: ({ lastHour }) => <Time time={lastHour} /> },
    { title: 'Count', end: true, cell: ({ count }) => <strong>{formatCount(count)}</strong> },
  ];
  return (
    <Section
      title="Drops"
      description="What the server refused, and what the SDKs report having let go."
      actions={<Tabs label="Time" value={days} options={SPANS} onChange={(next) => change({ days: next })} />}
      flush
    >
      <Loaded query={drops}>
        {({ items }) => (
          <Table
            label="Drops"
            columns={columns}
            rows={items}
            rowKey={({ projectId, source, reason }) => `${projectId} ${source} ${reason}`}
            empty={<Empty icon={CircleCheck} title="Nothing was dropped" />}
          />
        )}
      </Loaded>
    </Section>
  );
}
