import { Radio, SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { filtersIn, NO_FILTERS } from '../filters/filters.ts';
import { useQueryString } from '../shell/address.ts';
import { Button } from '../ui/Button.tsx';
import { Empty } from '../ui/states.tsx';

export function NoLines({ live }: { live?: boolean }): ReactNode {
  const [params, change] = useQueryString();
  if (live) {
    return (
      <Empty icon={Radio} title="Waiting for lines">
        Those that match will appear here as they are stored.
      </Empty>
    );
  }
  if (Object.keys(filtersIn(params)).length === 0) {
    return (
      <Empty icon={SearchX} title="No events are kept">
        All that this project received has expired or was deleted.
      </Empty>
    );
  }
  const clear = <Button onClick={() => change(NO_FILTERS)}>Clear the filters</Button>;
  return (
    <Empty icon={SearchX} title="Nothing matches" action={clear}>
      {params.q
        ? 'Search finds whole words. End one with * to find those that begin with it.'
        : 'Try fewer filters.'}
    </Empty>
  );
}
