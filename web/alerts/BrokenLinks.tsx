import './alerts.css';
import { Check, EyeOff, Link2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { BrokenLink, IgnoredLinks } from '../../server/alerts/schemas.ts';
import type { Project } from '../../server/projects/schemas.ts';
import { api } from '../api/client.ts';
import { useChange, useGet, useList } from '../api/queries.ts';
import { useCanChange } from '../api/session.ts';
import { Badge } from '../ui/Badge.tsx';
import { Button, IconButton } from '../ui/Button.tsx';
import { LongText } from '../ui/bounded.tsx';
import { FormDialog } from '../ui/Dialog.tsx';
import { TextArea } from '../ui/Form.tsx';
import { formatCount, plural } from '../ui/format.ts';
import { Page } from '../ui/Page.tsx';
import { Section } from '../ui/Section.tsx';
import { Empty, Loaded, LoadMore } from '../ui/states.tsx';
import { Table } from '../ui/Table.tsx';
import { Ago } from '../ui/Time.tsx';

const MOST_REFERERS = 3;

function pathOf(address: string): string {
  return address.replace(/^https?:\/\/[^/]*|\?.*/g, '');
}

export default function BrokenLinks({ project }: { project: Project }): ReactNode {
  const path = `/projects/${project.id}/broken-links`;
  const canChange = useCanChange(project.id);
  const list = useList<BrokenLink>(path, { limit: 50 }, { everyMs: 15_000 });
  const ignored = useGet<IgnoredLinks>(`${path}/ignored`).data;
  // While the dialog is open: the patterns that it adds to the saved ones.
  const [adding, setAdding] = useState<string[]>();
  const forget = useChange((address: string) => api.delete(path, { address }), {
    done: 'Removed. It comes back with the next 404',
  });

  const buttons = ({ address }: BrokenLink): ReactNode =>
    canChange && (
      <div className="row">
        <IconButton small icon={Check} label="Mark as mended" onClick={() => forget.mutate(address)} />
        <IconButton
          small
          icon={EyeOff}
          label="Ignore this path"
          onClick={() => setAdding([pathOf(address)])}
        />
      </div>
    );
  const edit = canChange && (
    <Button kind="quiet" icon={EyeOff} onClick={() => setAdding([])}>
      Ignored paths
    </Button>
  );

  return (
    <Page
      title="Broken links"
      trail={[{ label: project.name, to: `/projects/${project.id}` }]}
      actions={edit}
    >
      <Section
        title="Links that led to a 404"
        description="An internal link is on a page of your own site, so you can mend it."
        flush
      >
        <Loaded query={list}>
          {(links) => (
            <Table
              label="Broken links"
              rows={links}
              rowKey={({ address }) => address}
              columns={[
                { title: 'Address', grow: true, cell: (link) => <Address link={link} /> },
                { title: 'Requests', end: true, cell: ({ count }) => formatCount(count) },
                { title: 'Last seen', cell: ({ lastSeen }) => <Ago time={lastSeen} /> },
                { title: '', cell: buttons },
              ]}
              empty={
                <Empty icon={Link2} title="No broken links">
                  A 404 appears here when another page linked to it. <code>TRIPLINE_MANAGERS</code> get them
                  by mail.
                </Empty>
              }
            />
          )}
        </Loaded>
        <LoadMore list={list} />
      </Section>
      {adding && ignored && (
        <FormDialog
          title="Ignored paths"
          submit="Save"
          done="Saved the ignored paths"
          onClose={() => setAdding(undefined)}
          onSubmit={({ patterns = '' }) =>
            api.put(`${path}/ignored`, { patterns: patterns.split('\n').filter((line) => line.trim()) })
          }
        >
          <TextArea
            label="Paths"
            name="patterns"
            className="mono"
            rows={6}
            placeholder="/old-shop/*"
            defaultValue={[...ignored.patterns, ...adding].join('\n')}
            hint="One on each line. * stands for anything."
          />
          <small className="wrap">Always ignored: {ignored.inherited.join(', ')}</small>
        </FormDialog>
      )}
    </Page>
  );
}

/** Visitors chose these addresses, so they are text and never links. */
function Address({ link: { address, internal, referers, refererCount } }: { link: BrokenLink }): ReactNode {
  return (
    <>
      <span className="mono">
        <LongText text={address} first={200} />
      </span>{' '}
      {internal && <Badge tone="warning">Internal</Badge>}
      <ul className="referers">
        {referers.slice(0, MOST_REFERERS).map(({ referer, count }) => (
          <li key={referer}>
            from <LongText text={referer} first={200} /> ({formatCount(count)})
          </li>
        ))}
        {refererCount > MOST_REFERERS && (
          <li>and from {plural(refererCount - MOST_REFERERS, 'more page')}</li>
        )}
      </ul>
    </>
  );
}
