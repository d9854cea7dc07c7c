import { FileCode2, Trash2, Upload } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import type { Project } from '../../server/projects/schemas.ts';
import type { SourceMap } from '../../server/sourcemaps/schemas.ts';
import { api, queryString } from '../api/client.ts';
import { useList } from '../api/queries.ts';
import { useCanChange } from '../api/session.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { Code } from '../ui/Code.tsx';
import { Confirm, FormDialog } from '../ui/Dialog.tsx';
import { CheckField, TextField, type Values } from '../ui/Form.tsx';
import { clip, formatBytes } from '../ui/format.ts';
import { Section } from '../ui/Section.tsx';
import { Empty, Loaded, LoadMore } from '../ui/states.tsx';
import { type Column, Table } from '../ui/Table.tsx';
import { Ago } from '../ui/Time.tsx';
import { publicAddress } from './snippets.ts';

export default function SourceMaps({ project }: { project: Project }): ReactNode {
  const path = `/projects/${project.id}/sourcemaps`;
  const maps = useList<SourceMap>(path, { limit: 50 });
  const canChange = useCanChange(project.id);
  const [uploading, setUploading] = useState(false);
  const [doomed, setDoomed] = useState<SourceMap>();
  const files = useRef<HTMLInputElement>(null);

  async function upload({ release }: Values): Promise<void> {
    for (const file of files.current?.files ?? [])
      await api.post(path + queryString({ file: file.name.replace(/\.map$/, ''), release }), file);
  }

  const columns: Column<SourceMap>[] = [
    {
      title: 'Script',
      grow: true,
      cell: ({ file, debugId }) => <code title={debugId ?? undefined}>{file}</code>,
    },
    {
      title: 'Release',
      cell: ({ release, debugId }) =>
        release ? <span title={release}>{clip(release, 20)}</span> : debugId ? 'By debug id' : 'Any',
    },
    { title: 'Size', end: true, cell: ({ bytes }) => formatBytes(bytes) },
    { title: 'Uploaded', end: true, cell: ({ uploadedAt }) => <Ago time={uploadedAt} /> },
    {
      title: '',
      cell: (map) =>
        canChange && (
          <IconButton
            small
            icon={Trash2}
            label={`Delete the map of ${map.file}`}
            onClick={() => setDoomed(map)}
          />
        ),
    },
  ];
  const add = canChange && (
    <Button icon={Upload} onClick={() => setUploading(true)}>
      Upload
    </Button>
  );
  const none = (
    <Empty icon={FileCode2} title="No source maps">
      Upload them before a release goes out: errors are mapped as they arrive.
    </Empty>
  );

  return (
    <>
      <Section
        title="Source maps"
        description="They turn a bundle's frames back into your own files and lines."
        actions={add}
        flush
      >
        <Loaded query={maps}>
          {(rows) => (
            <Table label="Source maps" columns={columns} rows={rows} rowKey={({ id }) => id} empty={none} />
          )}
        </Loaded>
        <LoadMore list={maps} />
      </Section>
      {project.dsn && (
        <Section title="Upload from your build" description="With an API token in TRIPLINE_API_TOKEN.">
          <Code
            language="sh"
            code={`tripline sourcemaps upload dist --release "$RELEASE" \\\n  --url '${publicAddress(project.dsn)}' --project ${project.id}`}
          />
        </Section>
      )}
      {uploading && (
        <FormDialog
          title="Upload source maps"
          submit="Upload"
          done="Uploaded"
          onClose={() => setUploading(false)}
          onSubmit={upload}
        >
          <TextField
            label="Map files"
            type="file"
            ref={files}
            multiple
            required
            hint="app.js.map is taken to be the map of app.js."
          />
          <TextField
            label="Release"
            name="release"
            hint="As the app names it. Not needed for maps with a debug id."
          />
        </FormDialog>
      )}
      {doomed && (
        <Confirm
          title={`Delete the map of ${doomed.file}?`}
          submit="Delete"
          onClose={() => setDoomed(undefined)}
          onSubmit={({ all }) =>
            all ? api.delete(path, { release: doomed.release }) : api.delete(`${path}/${doomed.id}`)
          }
        >
          <div className="stack">
            Stored events stay mapped. New ones will show the bundle's frames.
            {doomed.release && (
              <CheckField name="all" label={`Delete every map of release ${doomed.release}`} />
            )}
          </div>
        </Confirm>
      )}
    </>
  );
}
