import { type ReactNode, useState } from 'react';
import type { AuditEntry } from '../../server/access/schemas.ts';
import { useList } from '../api/queries.ts';
import { Section } from '../ui/Section.tsx';
import { useSettled } from '../ui/settled.ts';
import { Loaded, LoadMore } from '../ui/states.tsx';
import { type Column, Table } from '../ui/Table.tsx';
import { Time } from '../ui/Time.tsx';
import { Named } from './Named.tsx';

function detailsOf({ details }: AuditEntry): string {
  return Object.entries(details)
    .filter(([, value]) => value)
    .map(([name, value]) => (name === 'email' || name === 'name' ? value : `${name}: ${value}`))
    .join(' · ');
}

const COLUMNS: Column<AuditEntry>[] = [
  { title: 'Action', grow: true, cell: (entry) => <Named detail={detailsOf(entry)}>{entry.summary}</Named> },
  {
    title: 'Who',
    cell: ({ actor, token, ip }) => (
      <Named detail={[token && `Token “${token}”`, ip].filter(Boolean).join(' · ')}>
        {actor ?? 'Not signed in'}
      </Named>
    ),
  },
  { title: 'When', cell: ({ time }) => <Time time={time} /> },
];

export default function AuditLog(): ReactNode {
  const [typed, setTyped] = useState('');
  const q = useSettled(typed.trim());
  const entries = useList<AuditEntry>('/audit', { q, limit: 50 }, { keepPrevious: true });
  return (
    <Section title="Audit log" description="Every change, export and sign-in of the last year." flush>
      <search className="audit-search">
        <input
          type="search"
          aria-label="Search the audit log"
          placeholder="Search users, actions and addresses"
          maxLength={200}
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
        />
      </search>
      <Loaded query={entries}>
        {(rows) => (
          <Table
            label="Audit log"
            columns={COLUMNS}
            rows={rows}
            rowKey={({ id }) => id}
            empty="No entry matches."
          />
        )}
      </Loaded>
      <LoadMore list={entries} />
    </Section>
  );
}
