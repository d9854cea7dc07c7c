import { Bookmark, BookmarkPlus, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Project, SavedView } from '../../server/projects/schemas.ts';
import type { Page } from '../../server/schemas.ts';
import { api, queryString } from '../api/client.ts';
import { useChange, useGet } from '../api/queries.ts';
import { useCanChange } from '../api/session.ts';
import { filtersIn } from '../filters/filters.ts';
import { type Params, useGo, useQueryString } from '../shell/address.ts';
import { Button } from '../ui/Button.tsx';
import { FormDialog } from '../ui/Dialog.tsx';
import { TextField } from '../ui/Form.tsx';
import { Menu, MenuChoice, MenuItem, MenuSeparator } from '../ui/Menu.tsx';

/** What a view keeps of an address, always in the same order. */
function viewQuery(params: Params): string {
  return queryString({ ...filtersIn(params), view: params.view }).slice(1);
}

function paramsOf({ query }: SavedView): Params {
  return Object.fromEntries(new URLSearchParams(query));
}

export function SavedViews({ project }: { project: Project }): ReactNode {
  const [params] = useQueryString();
  const go = useGo();
  const canChange = useCanChange(project.id);
  const [saving, setSaving] = useState(false);
  const path = `/projects/${project.id}/views`;
  const views = useGet<Page<SavedView>>(path, { limit: 1000 }).data?.items ?? [];
  const current = views.find((view) => viewQuery(paramsOf(view)) === viewQuery(params));
  const remove = useChange((id: number) => api.delete(`${path}/${id}`), { done: 'Deleted the view' });

  function open(id: string): void {
    const view = views.find((one) => String(one.id) === id);
    if (view) go(`/projects/${project.id}/logs`, paramsOf(view));
  }

  if (views.length === 0 && !canChange) return null;
  const trigger = (
    <Button kind="quiet" icon={Bookmark} className="icon-on-phone">
      <span className="truncate view-name">{current?.name ?? 'Views'}</span>
    </Button>
  );
  return (
    <>
      <Menu align="end" trigger={trigger}>
        <MenuChoice
          label={views.length > 0 ? 'Saved views' : 'No saved views yet'}
          value={String(current?.id)}
          options={views.map(({ id, name }) => ({ value: String(id), label: name }))}
          onChange={open}
        />
        {canChange && <MenuSeparator />}
        {canChange && current && (
          <MenuItem icon={Trash2} danger onClick={() => remove.mutate(current.id)}>
            Delete this view
          </MenuItem>
        )}
        {canChange && !current && (
          <MenuItem icon={BookmarkPlus} onClick={() => setSaving(true)}>
            Save this view…
          </MenuItem>
        )}
      </Menu>
      {saving && (
        <FormDialog
          title="Save this view"
          submit="Save"
          done="Saved the view"
          onClose={() => setSaving(false)}
          onSubmit={({ name }) => api.post(path, { name, query: viewQuery(params) })}
        >
          <TextField
            label="Name"
            name="name"
            required
            maxLength={100}
            hint="Everyone in the project will see it."
          />
        </FormDialog>
      )}
    </>
  );
}
