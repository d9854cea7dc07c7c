import './fields.css';
import { CircleMinus, CirclePlus, ShieldCheck } from 'lucide-react';
import { createContext, type ReactNode, use, useMemo } from 'react';
import type { Event } from '../../server/events/schemas.ts';
import { Badge } from '../ui/Badge.tsx';
import { IconButton } from '../ui/Button.tsx';
import { LongText, useFirst } from '../ui/bounded.tsx';
import { CopyButton } from '../ui/Copy.tsx';
import { clip } from '../ui/format.ts';
import { flatten, type Leaf, textOf } from './flatten.ts';

/** What a field's filter buttons do on this screen. */
export const Narrow = createContext<(path: string, value: string, exclude?: boolean) => void>(() => {});

const LONGEST_FILTER = 300;

interface Props {
  fields: object;
  /** Where the fields lie in the event, such as `request.`. Without it they are not offered as filters. */
  prefix?: string;
  masked?: Event['masked'];
}

export function Fields({ fields, prefix, masked = [] }: Props): ReactNode {
  const leaves = useMemo(() => flatten(fields), [fields]);
  const [shown, more] = useFirst(leaves, 40);
  return (
    <div className="event-fields">
      <dl>
        {shown.map((leaf) => {
          const path = prefix === undefined ? undefined : prefix + leaf.path;
          const rule = masked.find((one) => one.path === path)?.rule;
          return <Field key={leaf.path} leaf={leaf} path={path} rule={rule} />;
        })}
      </dl>
      {more}
    </div>
  );
}

function Field({ leaf, path, rule }: { leaf: Leaf; path?: string; rule?: string }): ReactNode {
  const narrow = use(Narrow);
  const name = clip(leaf.path, 100);
  const text = textOf(leaf.value);
  const canFilter = path && !rule && typeof leaf.value !== 'object' && text && text.length <= LONGEST_FILTER;
  return (
    // A touch screen cannot point, so a tap gives the row the focus and shows its buttons.
    <div tabIndex={-1}>
      <dt>{name}</dt>
      <dd>
        <span className="field-value" data-type={typeof leaf.value}>
          <LongText text={text || '""'} />{' '}
          {rule && (
            <Badge title="The scrub rule that masked this value">
              <ShieldCheck /> rule: {rule}
            </Badge>
          )}
        </span>
        <span className="field-actions">
          {canFilter && (
            <>
              <IconButton
                small
                icon={CirclePlus}
                label={`Only this ${name}`}
                onClick={() => narrow(path, text)}
              />
              <IconButton
                small
                icon={CircleMinus}
                label={`Without this ${name}`}
                onClick={() => narrow(path, text, true)}
              />
            </>
          )}
          <CopyButton text={text} what={name} />
        </span>
      </dd>
    </div>
  );
}
