import type { ReactNode } from 'react';
import type { Pattern } from '../../server/patterns/schemas.ts';
import { useList } from '../api/queries.ts';
import { type Params, useQueryString } from '../shell/address.ts';
import { formatCount } from '../ui/format.ts';
import { Loaded, LoadMore } from '../ui/states.tsx';
import { NoLines } from './NoLines.tsx';

interface Props {
  projectId: number;
  filters: Params;
  /** The events that pass the filters. */
  total: number | undefined;
  everyMs?: number;
}

const PLACEHOLDER = /(<\*>|\{[\w.@$-]+\})/;

/** The lines that differ only in their values, counted together. */
export function Patterns({ projectId, filters, total, everyMs }: Props): ReactNode {
  const [, change] = useQueryString();
  const list = useList<Pattern>(
    `/projects/${projectId}/patterns`,
    { ...filters, sort: 'count' },
    { keepPrevious: true, everyMs },
  );
  return (
    <Loaded query={list} rows={12}>
      {(patterns) =>
        patterns.length === 0 ? (
          <NoLines />
        ) : (
          <div className="patterns" aria-busy={list.isPlaceholderData}>
            <ol aria-label="Patterns">
              {patterns.map(({ id, template, count }) => (
                <li key={id}>
                  <button type="button" onClick={() => change({ pattern: id, view: undefined })}>
                    <strong>{formatCount(count)}</strong>
                    <span
                      className="pattern-share"
                      title={total ? `${((100 * count) / total).toFixed(1)}%` : undefined}
                    >
                      <i style={{ width: `${(100 * count) / (patterns[0]?.count ?? count)}%` }} />
                    </span>
                    <code>
                      {[...(template || '(no message)').split(PLACEHOLDER).entries()].map(([at, part]) =>
                        at % 2 === 1 ? <mark key={at}>{part}</mark> : part,
                      )}
                    </code>
                  </button>
                </li>
              ))}
            </ol>
            <LoadMore list={list} />
          </div>
        )
      }
    </Loaded>
  );
}
