import type { ReactNode } from 'react';
import type { Issue, Trait } from '../../server/issues/schemas.ts';
import { useGet } from '../api/queries.ts';
import { searchName } from '../filters/filters.ts';
import { formatCount } from '../ui/format.ts';
import { Section } from '../ui/Section.tsx';

/** Rounding never claims all or none. */
function percent(share: number): string {
  if (share > 0 && share < 0.01) return '<1%';
  return `${share < 1 ? Math.min(99, Math.round(share * 100)) : 100}%`;
}

/** Absent unless the numbers support a claim. */
export function Traits({ issue }: { issue: Issue }): ReactNode {
  const traits = useGet<{ items: Trait[] }>(`/issues/${issue.id}/traits`, {}, { once: true }).data?.items;
  if (!traits?.length) return null;
  return (
    <Section title="What sets these events apart">
      {traits.map(({ field, value, share, otherShare, count, total, sampled }) => (
        <div
          key={`${field} ${value}`}
          className="trait"
          title={`${formatCount(count)} of ${formatCount(total)} ${sampled ? 'recent ' : ''}events`}
        >
          <p className="wrap">
            <strong>{percent(share)}</strong> on {searchName(field)} <code>{value}</code>
            <span className="muted">, against {percent(otherShare)} of other events</span>
          </p>
          <i style={{ width: `${share * 100}%` }} />
          <i style={{ width: `${otherShare * 100}%` }} />
        </div>
      ))}
    </Section>
  );
}
