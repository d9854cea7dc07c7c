import { ChevronDown, ChevronRight, SlidersHorizontal } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useCanChange } from '../api/session.ts';
import type { FacetValue } from '../filters/facets.ts';
import { useQueryString } from '../shell/address.ts';
import { IconButton } from '../ui/Button.tsx';
import { useFirst } from '../ui/bounded.tsx';
import { formatCount, formatShort } from '../ui/format.ts';
import { LevelDialog, Overrides } from './RemoteLevel.tsx';

/** A tree with no more loggers than this starts unfolded. */
const SMALL = 20;

function parentOf(logger: string): string {
  return logger.slice(0, Math.max(0, logger.lastIndexOf('.')));
}

export function LoggerTree({ projectId, loggers }: { projectId: number; loggers: FacetValue[] }): ReactNode {
  const canChange = useCanChange(projectId);
  const [adjusted, setAdjusted] = useState<string>();
  const adjust = canChange ? setAdjusted : undefined;
  return (
    <fieldset aria-label="Logger">
      <div className="row">
        <h2 className="grow">Logger</h2>
        {adjust && (
          <IconButton
            small
            icon={SlidersHorizontal}
            label="Set a level in running apps"
            onClick={() => adjust('')}
          />
        )}
      </div>
      <Overrides projectId={projectId} />
      <Branches parent="" depth={0} loggers={loggers} adjust={adjust} />
      {adjusted !== undefined && (
        <LevelDialog projectId={projectId} logger={adjusted} onClose={() => setAdjusted(undefined)} />
      )}
    </fieldset>
  );
}

interface TreeProps {
  depth: number;
  loggers: FacetValue[];
  adjust?: (logger: string) => void;
}

function Branches({ parent, ...tree }: TreeProps & { parent: string }): ReactNode {
  const children = tree.loggers.filter(({ value }) => parentOf(value) === parent);
  // By name, so that a logger stays under the pointer while its count changes.
  const [shown, more] = useFirst(children, SMALL);
  return (
    <>
      {shown
        .sort((a, b) => a.value.localeCompare(b.value))
        .map((logger) => (
          <Branch key={logger.value} logger={logger} {...tree} />
        ))}
      {more}
    </>
  );
}

function Branch({ logger: { value, count }, ...tree }: TreeProps & { logger: FacetValue }): ReactNode {
  const { depth, loggers, adjust } = tree;
  const [{ logger: chosen }, change] = useQueryString();
  const [toggled, setToggled] = useState<boolean>();
  const hasChildren = loggers.some((other) => parentOf(other.value) === value);
  const open = toggled ?? (loggers.length <= SMALL || `${chosen}.`.startsWith(`${value}.`));
  return (
    <>
      <div className="logger" style={{ paddingLeft: depth * 12 }}>
        {hasChildren && (
          <IconButton
            small
            icon={open ? ChevronDown : ChevronRight}
            label={`${open ? 'Fold' : 'Unfold'} ${value}`}
            onClick={() => setToggled(!open)}
          />
        )}
        <button
          type="button"
          className="facet-value"
          aria-label={`${value} ${formatShort(count)}`}
          aria-pressed={chosen === value}
          title={`${value}: ${formatCount(count)}`}
          onClick={() => change({ logger: chosen === value ? undefined : value })}
        >
          <span className="grow truncate">{value.slice(value.lastIndexOf('.') + 1) || value}</span>{' '}
          <small>{formatShort(count)}</small>
        </button>
        {adjust && (
          <IconButton
            small
            icon={SlidersHorizontal}
            label={`Set the level of ${value}`}
            className="logger-adjust"
            onClick={() => adjust(value)}
          />
        )}
      </div>
      {hasChildren && open && <Branches parent={value} {...tree} depth={depth + 1} />}
    </>
  );
}
