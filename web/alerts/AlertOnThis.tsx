import { BellPlus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Project } from '../../server/projects/schemas.ts';
import type { Query } from '../api/client.ts';
import { useCanChange } from '../api/session.ts';
import { FILTER_LABELS, FILTER_NAMES } from '../filters/filters.ts';
import { Button } from '../ui/Button.tsx';
import { Notice } from '../ui/states.tsx';
import { RULE_FILTERS, RuleDialog } from './RuleDialog.tsx';

const KEPT_OR_NEEDLESS: string[] = [...RULE_FILTERS, 'from', 'to'];

export default function AlertOnThis({ project, filters }: { project: Project; filters: Query }): ReactNode {
  const [open, setOpen] = useState(false);
  if (!useCanChange(project.id)) return null;
  const filter = Object.fromEntries(RULE_FILTERS.map((name) => [name, filters[name]]));
  const lost = FILTER_NAMES.filter((name) => filters[name] && !KEPT_OR_NEEDLESS.includes(name));

  return (
    <>
      <Button kind="quiet" icon={BellPlus} className="icon-on-phone" onClick={() => setOpen(true)}>
        <span>Alert on this</span>
      </Button>
      {open && (
        <RuleDialog
          projectId={project.id}
          draft={{ kind: 'threshold', filter }}
          onClose={() => setOpen(false)}
        >
          {lost.length > 0 && (
            <Notice tone="warning">
              A rule cannot filter by {lost.map((name) => FILTER_LABELS[name].toLowerCase()).join(' or ')}, so
              it would match more than these logs. Narrow it with a search.
            </Notice>
          )}
        </RuleDialog>
      )}
    </>
  );
}
