import type { ReactNode } from 'react';
import type { Issue } from '../../server/issues/schemas.ts';
import { useViewer } from '../api/session.ts';
import { filtersIn } from '../filters/filters.ts';
import { useQueryString } from '../shell/address.ts';
import { Avatar, Badge } from '../ui/Badge.tsx';
import { formatCount, formatShort, plural } from '../ui/format.ts';
import { LevelMark } from '../ui/Level.tsx';
import { Link } from '../ui/Link.tsx';
import { Ago } from '../ui/Time.tsx';
import { Marks, Title } from './Marks.tsx';

interface Props {
  issue: Issue;
  showProject: boolean;
  ticked: boolean;
  /** Absent where the user may only read. `range` is true with Shift. */
  onTick?: (range: boolean) => void;
}

export function IssueRow({ issue, showProject, ticked, onTick }: Props): ReactNode {
  const { id, title, place, logger, level, count, matchCount, userCount, assignee } = issue;
  const project = useViewer().projects.find((one) => one.id === issue.projectId);
  const [params] = useQueryString();
  const shownCount = matchCount ?? count;
  return (
    <li className="issue-row">
      {onTick ? (
        <label className="issue-tick">
          <input
            type="checkbox"
            aria-label={`Select issue ${id}`}
            checked={ticked}
            onChange={({ nativeEvent }) => onTick((nativeEvent as MouseEvent).shiftKey)}
          />
        </label>
      ) : (
        <span className="issue-no-tick" />
      )}
      <div className="issue-main">
        <Link to={`/issues/${id}`} query={filtersIn(params)} className="issue-title">
          <Title title={title} />
        </Link>
        <div className="issue-meta">
          <span className="issue-level" data-level={level}>
            <LevelMark level={level} /> <span aria-hidden>{level}</span>
          </span>
          {showProject && <Badge>{project?.name}</Badge>}
          <Marks issue={issue} />
          {place && <code className="truncate">{place}</code>}
          {logger && <span className={place ? 'truncate issue-logger' : 'truncate'}>{logger}</span>}
        </div>
      </div>
      <Sparkline issue={issue} />
      <span className="issue-count" title={plural(count, 'event')}>
        {formatShort(shownCount)}
        <span className="issue-unit"> {shownCount === 1 ? 'event' : 'events'}</span>
        {shownCount < count && <small> of {formatShort(count)}</small>}
      </span>
      <span className="issue-users" data-none={userCount === 0}>
        {formatShort(userCount)}
        <span className="issue-unit"> {userCount === 1 ? 'user' : 'users'}</span>
      </span>
      <span className="issue-first">
        <span className="unseen">First seen</span> <Ago time={issue.firstSeen} />
      </span>
      <span className="issue-last">
        <span className="unseen">Last seen</span> <Ago time={issue.lastSeen} />
      </span>
      {assignee && (
        <span
          className="issue-assignee"
          role="img"
          title={`Assigned to ${assignee.email}`}
          aria-label={`Assigned to ${assignee.email}`}
        >
          <Avatar name={assignee.email} />
        </span>
      )}
    </li>
  );
}

function Sparkline({ issue: { sparkline, marks } }: { issue: Issue }): ReactNode {
  const peak = Math.max(1, ...sparkline);
  const bars = (wanted: (count: number) => boolean): string =>
    sparkline
      .map((count, hour) => (wanted(count) ? `M${hour * 5 + 2} 24v-${1 + (23 * count) / peak}` : ''))
      .join('');
  const total = sparkline.reduce((sum, count) => sum + count, 0);
  return (
    <svg className="issue-trend" viewBox="0 0 120 24" role="img" data-spiking={marks.includes('spiking')}>
      <title>{`${formatCount(total)} in the last 24 hours`}</title>
      <path d={bars((count) => count === 0)} />
      <path d={bars((count) => count > 0)} />
    </svg>
  );
}
