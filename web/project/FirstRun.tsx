import './project.css';
import { Send } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import type { Project } from '../../server/projects/schemas.ts';
import { api } from '../api/client.ts';
import { refresh, useChange, useGet } from '../api/queries.ts';
import { Button } from '../ui/Button.tsx';
import { CopyField } from '../ui/Copy.tsx';
import { Page } from '../ui/Page.tsx';
import { Section } from '../ui/Section.tsx';
import { toast } from '../ui/toast.tsx';
import { Connect } from './Connect.tsx';

function sendTestError({ key }: Project): Promise<unknown> {
  const exception = { type: 'TestError', message: 'Sent from the dashboard' };
  return api.post(`/ingest?key=${key}`, {
    records: [{ level: 'error', logger: 'tripline.test', exception }],
  });
}

/** Stands in for a project's issues and logs until its first event has been stored. */
export default function FirstRun({ project }: { project: Project }): ReactNode {
  const hasArrived = Boolean(
    useGet<Project>(`/projects/${project.id}`, {}, { everyMs: 1000 }).data?.firstEventAt,
  );
  const test = useChange(sendTestError);
  useEffect(() => {
    if (!hasArrived) return;
    toast('The first event has arrived');
    void refresh();
  }, [hasArrived]);

  return (
    <Page title="Get started" trail={[{ label: project.name, to: `/projects/${project.id}/issues` }]}>
      <div className="first-run">
        <div className="waiting">
          <span className="waiting-pulse" />
          <div className="grow">
            <h2>Waiting for the first event</h2>
            <p className="muted">This page changes by itself when it arrives.</p>
          </div>
          {project.key && (
            <Button icon={Send} busy={test.isPending} onClick={() => test.mutate(project)}>
              Send a test error
            </Button>
          )}
        </div>
        {project.dsn && (
          <>
            <Connect dsn={project.dsn} />
            <Section
              title="DSN"
              description="The one address that every client needs. Its key can send, but cannot read events."
            >
              <CopyField text={project.dsn} what="the DSN" />
            </Section>
          </>
        )}
      </div>
    </Page>
  );
}
