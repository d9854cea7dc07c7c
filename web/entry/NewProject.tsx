import { Navigate } from '@tanstack/react-router';
import { FolderLock } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Project } from '../../server/projects/schemas.ts';
import { api } from '../api/client.ts';
import { useViewer } from '../api/session.ts';
import { useGo } from '../shell/address.ts';
import { Form, TextField } from '../ui/Form.tsx';
import { Page } from '../ui/Page.tsx';
import { Section } from '../ui/Section.tsx';
import { Empty } from '../ui/states.tsx';

export default function NewProject(): ReactNode {
  const { user, projects } = useViewer();
  const go = useGo();
  if (!user.isAdmin) {
    if (projects.length > 0) return <Navigate to="/" replace />;
    return (
      <Page title="Projects">
        <Empty icon={FolderLock} title="You have no project yet">
          Ask an administrator to add you to one.
        </Empty>
      </Page>
    );
  }
  return (
    <Page title="New project">
      <div className="narrow">
        <Section
          title={projects.length === 0 ? 'Create your first project' : 'Create a project'}
          description="A project holds the errors and logs of one app or service. One request's timeline runs across all of them."
        >
          <Form
            submit="Create project"
            onSubmit={(values) => api.post<Project>('/projects', values)}
            onDone={({ id }) => go(`/projects/${id}/issues`)}
          >
            <TextField
              label="Name"
              name="name"
              placeholder="Such as shop"
              maxLength={100}
              required
              autoFocus
            />
          </Form>
        </Section>
      </div>
    </Page>
  );
}
