import type { ReactNode } from 'react';
import type { IssueDetail } from '../../server/issues/schemas.ts';
import { useCanChange } from '../api/session.ts';
import { useTriage } from '../issues/triage.ts';
import { Button } from '../ui/Button.tsx';
import { plural } from '../ui/format.ts';
import { Link } from '../ui/Link.tsx';
import { Section } from '../ui/Section.tsx';

export function Grouping({ issue }: { issue: IssueDetail }): ReactNode {
  const triage = useTriage();
  const canChange = useCanChange(issue.projectId);
  const reasons = (id: number): string[] => [
    ...new Set(issue.grouping.filter(({ issueId }) => issueId === id).map(({ reason }) => reason)),
  ];
  const rules = (
    <Link to={`/projects/${issue.projectId}/settings/grouping`} className="button small quiet">
      Rules
    </Link>
  );
  return (
    <Section title="Why these events are grouped" actions={rules}>
      <ul className="reasons muted wrap">
        {reasons(issue.id).map((reason) => (
          <li key={reason}>{reason}</li>
        ))}
      </ul>
      {issue.merged.map(({ id, title, count }) => (
        <div key={id} className="row merged-issue">
          <div className="grow">
            <p className="truncate" title={title}>
              {title}
            </p>
            <small className="wrap">
              Merged in, with {plural(count, 'event')}. {reasons(id)[0]}
            </small>
          </div>
          {canChange && (
            <Button small onClick={() => triage.unmerge(issue, id)}>
              Unmerge
            </Button>
          )}
        </div>
      ))}
    </Section>
  );
}
