import { ArrowDownWideNarrow } from 'lucide-react';
import type { ReactNode } from 'react';
import type { IssueSort } from '../../server/issues/schemas.ts';
import { useQueryString } from '../shell/address.ts';
import { Button } from '../ui/Button.tsx';
import { Menu, MenuChoice, type Option } from '../ui/Menu.tsx';

const SORTS: Option<IssueSort>[] = [
  { value: 'lastSeen', label: 'Last seen' },
  { value: 'firstSeen', label: 'Newest' },
  { value: 'count', label: 'Most events' },
  { value: 'userCount', label: 'Most users' },
];

export function SortMenu(): ReactNode {
  const [{ sort = 'lastSeen' }, change] = useQueryString();
  const label = SORTS.find(({ value }) => value === sort)?.label ?? 'Most matches';
  return (
    <Menu
      align="end"
      trigger={
        <Button kind="quiet" icon={ArrowDownWideNarrow}>
          <span className="unseen">Sort by</span> {label}
        </Button>
      }
    >
      <MenuChoice<string>
        label="Sort by"
        value={sort}
        options={SORTS}
        onChange={(next) => change({ sort: next })}
      />
    </Menu>
  );
}
