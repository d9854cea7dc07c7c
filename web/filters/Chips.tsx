import './filters.css';
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useQueryString } from '../shell/address.ts';

/** Shows those of the named filters that are in force, so that none narrows the list unseen. */
export function Chips({ labels }: { labels: Record<string, string | undefined> }): ReactNode {
  const [params, change] = useQueryString();
  return Object.entries(labels)
    .filter(([name, label]) => label && params[name])
    .map(([name, label]) => (
      <button
        key={name}
        type="button"
        className="chip"
        title="Remove this filter"
        onClick={() => change({ [name]: undefined })}
      >
        <span className="unseen">Remove</span> {label}{' '}
        <strong className="truncate">
          {params[name]}
          {name === 'level' && params.level !== 'critical' && ' and above'}
        </strong>
        <X />
      </button>
    ));
}
