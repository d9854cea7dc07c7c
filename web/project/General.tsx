import { type ReactNode, useState } from 'react';
import type { Health } from '../../server/health/schemas.ts';
import type { Project } from '../../server/projects/schemas.ts';
import { api } from '../api/client.ts';
import { useGet } from '../api/queries.ts';
import { useGo } from '../shell/address.ts';
import { Button } from '../ui/Button.tsx';
import { Confirm } from '../ui/Dialog.tsx';
import { Form, TextField } from '../ui/Form.tsx';
import { formatDuration } from '../ui/format.ts';
import { Section } from '../ui/Section.tsx';
import { saveSettings } from './save.ts';

export default function General({ project }: { project: Project }): ReactNode {
  const { keepLogs, keepErrors, recordsPerMinute } = project.settings;
  const path = `/projects/${project.id}`;
  const go = useGo();
  const [deleting, setDeleting] = useState(false);
  const defaults = useGet<Health>('/health').data?.retention;
  const byDefault = (ms?: number): string | undefined =>
    ms ? `${formatDuration(ms)} by default` : undefined;

  return (
    <>
      <Section title="Project">
        <Form submit="Rename" done="Renamed the project" onSubmit={(values) => api.patch(path, values)}>
          <TextField label="Name" name="name" defaultValue={project.name} required maxLength={100} />
        </Form>
      </Section>
      <Section
        title="Retention and quota"
        description="Retention counts from the time received. If you shorten it, older events are deleted for good."
      >
        <Form
          submit="Save"
          done="Saved"
          onSubmit={(values) =>
            saveSettings(project, {
              keepLogs: values.keepLogs?.trim() || null,
              keepErrors: values.keepErrors?.trim() || null,
              recordsPerMinute: values.recordsPerMinute ? Number(values.recordsPerMinute) : null,
            })
          }
        >
          <div className="fields">
            <TextField
              label="Keep logs for"
              name="keepLogs"
              defaultValue={keepLogs ?? ''}
              placeholder={byDefault(defaults?.logsMs)}
              hint="Such as 12h or 30d."
            />
            <TextField
              label="Keep errors for"
              name="keepErrors"
              defaultValue={keepErrors ?? ''}
              placeholder={byDefault(defaults?.errorsMs)}
              hint="Such as 90d."
            />
            <TextField
              label="Records a minute"
              name="recordsPerMinute"
              type="number"
              min={1}
              defaultValue={recordsPerMinute ?? ''}
              placeholder="No limit"
              hint="Beyond it, clients are told to wait."
            />
          </div>
        </Form>
      </Section>
      <Section title="Delete the project">
        <div className="row">
          <p className="grow muted">
            Its keys stop working at once. Its issues, logs and queued events are removed.
          </p>
          <Button kind="danger" onClick={() => setDeleting(true)}>
            Delete…
          </Button>
        </div>
      </Section>
      {deleting && (
        <Confirm
          title={`Delete ${project.name}?`}
          typed={project.name}
          submit="Delete project"
          done="Deleted the project"
          onClose={() => setDeleting(false)}
          onSubmit={() => api.delete(path)}
          onDone={() => go('/', {}, { replace: true })}
        >
          Every issue, log line, rule and source map of this project is deleted. This cannot be undone.
        </Confirm>
      )}
    </>
  );
}
