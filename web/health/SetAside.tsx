import { type ReactNode, useState } from 'react';
import type { Health } from '../../server/health/schemas.ts';
import { api } from '../api/client.ts';
import { useChange } from '../api/queries.ts';
import { useViewer } from '../api/session.ts';
import { Button } from '../ui/Button.tsx';
import { Confirm } from '../ui/Dialog.tsx';
import { formatCount, plural } from '../ui/format.ts';
import { Section } from '../ui/Section.tsx';
import { Table } from '../ui/Table.tsx';
import { Ago } from '../ui/Time.tsx';

type Job = Health['queue']['setAside'][number];

export function SetAside({ jobs }: { jobs: Job[] }): ReactNode {
  const { projects } = useViewer();
  const [doomed, setDoomed] = useState<Job>();
  const retry = useChange((id: string) => api.post(`/jobs/${id}/retry`), { done: 'Queued again' });
  return (
    <Section
      title="Set aside"
      description="These jobs kept failing. Their records are kept: mend the cause, then retry."
      flush
    >
      <Table
        label="Jobs that were set aside"
        rows={jobs}
        rowKey={({ id }) => id}
        columns={[
          { title: 'Reason', grow: true, cell: ({ reason }) => reason },
          { title: 'Project', cell: ({ projectId }) => projects.find(({ id }) => id === projectId)?.name },
          { title: 'Records', end: true, cell: ({ records }) => formatCount(records) },
          { title: 'Queued', end: true, cell: ({ queuedAt }) => <Ago time={queuedAt} /> },
          {
            title: '',
            cell: (job) => (
              <div className="row">
                <Button small onClick={() => retry.mutate(job.id)}>
                  Retry
                </Button>
                <Button small kind="danger" onClick={() => setDoomed(job)}>
                  Discard…
                </Button>
              </div>
            ),
          },
        ]}
      />
      {doomed && (
        <Confirm
          title="Discard this job?"
          submit="Discard"
          done="Discarded the job"
          onClose={() => setDoomed(undefined)}
          onSubmit={() => api.delete(`/jobs/${doomed.id}`)}
        >
          Its {plural(doomed.records, 'record')} will never be stored, and will be counted under Drops. This
          cannot be undone.
        </Confirm>
      )}
    </Section>
  );
}
