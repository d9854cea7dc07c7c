import type { ReactNode } from 'react';
import type { Issue } from '../../server/issues/schemas.ts';
import { Chart } from '../events/Chart.tsx';
import { Marks, Title } from '../issues/Marks.tsx';
import { useGo } from '../shell/address.ts';
import { DAY, formatCount } from '../ui/format.ts';
import { LevelMark } from '../ui/Level.tsx';
import { Link } from '../ui/Link.tsx';
import { Ago } from '../ui/Time.tsx';

/** The shortest of these that shows the issue's whole life, and the quiet before it. */
function chartRange({ firstSeen }: Issue): string {
  const age = Date.now() - Date.parse(firstSeen);
  return `${[1, 2, 7, 30].find((days) => age < days * DAY) ?? 90}d`;
}

export function Overview({ issue }: { issue: Issue }): ReactNode {
  const { id, projectId, title, level, place, logger } = issue;
  const go = useGo();
  const logs = `/projects/${projectId}/logs`;
  const seen = (time: string, release: string | null): ReactNode => (
    <>
      <Ago time={time} />{' '}
      {release && (
        <small className="truncate" title={release}>
          in {release}
        </small>
      )}
    </>
  );
  const figures = {
    Events: (
      <Link to={logs} query={{ issue: id }} className="link">
        {formatCount(issue.count)}
      </Link>
    ),
    Users: formatCount(issue.userCount),
    'First seen': seen(issue.firstSeen, issue.firstRelease),
    'Last seen': seen(issue.lastSeen, issue.lastRelease),
  };
  return (
    <header className="issue-overview">
      <div>
        <h2>
          <Title title={title} />
        </h2>
        <p className="row wrap muted">
          <LevelMark level={level} /> <span aria-hidden>{level}</span>
          <Marks issue={issue} />
          {place && <code className="truncate">{place}</code>}
          {logger && <span className="faint truncate">{logger}</span>}
        </p>
        <dl className="figures">
          {Object.entries(figures).map(([name, figure]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{figure}</dd>
            </div>
          ))}
        </dl>
      </div>
      <Chart
        projectId={projectId}
        filters={{ issue: id, from: chartRange(issue) }}
        buckets={60}
        everyMs={30_000}
        onRange={(range) => go(logs, { issue: id, ...range })}
      />
    </header>
  );
}
