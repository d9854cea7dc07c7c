import { Merge } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import type { Issue } from '../../server/issues/schemas.ts';
import { useChangeable } from '../api/session.ts';
import { Button } from '../ui/Button.tsx';
import { useKeys } from '../ui/keys.ts';
import { IssueRow } from './IssueRow.tsx';
import { TriageButtons } from './TriageButtons.tsx';
import { useTriage } from './triage.ts';

export function IssueList({ issues, showProjects }: { issues: Issue[]; showProjects: boolean }): ReactNode {
  const list = useRef<HTMLUListElement>(null);
  const lastToggled = useRef(0);
  const lastFocused = useRef(-1);
  const [ticked, setTicked] = useState<ReadonlySet<number>>(new Set());
  const changeable = useChangeable();
  const canChange = ({ projectId }: Issue): boolean => changeable.includes(projectId);
  const selectable = issues.filter(canChange);
  const selected = selectable.filter(({ id }) => ticked.has(id));
  const triage = useTriage(() => setTicked(new Set()));

  /** The keyboard's cursor is the focus itself, so Enter opens the issue and a reordered list cannot mislead. */
  const focused = (): number =>
    [...(list.current?.children ?? [])].findIndex((row) => row.matches(':focus-within'));

  function move(by: number): void {
    // Once its issue has left the list, the cursor goes on from where that was.
    const next = focused() < 0 ? lastFocused.current : focused() + by;
    lastFocused.current = Math.max(0, Math.min(issues.length - 1, next));
    list.current?.children[lastFocused.current]?.querySelector('a')?.focus();
  }

  function tick(index: number, range = false): void {
    const [from = 0, to = 0] = [range ? lastToggled.current : index, index].sort((a, b) => a - b);
    const wanted = !ticked.has(issues[index]?.id ?? 0);
    const next = new Set(ticked);
    for (const { id } of issues.slice(from, to + 1)) next[wanted ? 'add' : 'delete'](id);
    lastToggled.current = index;
    setTicked(next);
  }

  function toggle(state: 'resolved' | 'muted'): void {
    const targets =
      selected.length > 0 ? selected : selectable.filter((issue) => issue === issues[focused()]);
    if (targets.length > 0) triage.toggle(targets, state);
  }

  useKeys({
    j: () => move(1),
    k: () => move(-1),
    x: () => focused() >= 0 && tick(focused()),
    r: () => toggle('resolved'),
    m: () => toggle('muted'),
    Escape: () => setTicked(new Set()),
  });

  const canMerge =
    selected.length > 1 && selected.every(({ projectId }) => projectId === selected[0]?.projectId);
  return (
    <div className="issue-list">
      <div className="issue-head" data-selecting={selected.length > 0}>
        {selectable.length === 0 ? (
          <span />
        ) : (
          <label className="issue-tick">
            <input
              type="checkbox"
              aria-label="Select all"
              checked={selected.length === selectable.length}
              ref={(box) => {
                if (box) box.indeterminate = selected.length > 0 && selected.length < selectable.length;
              }}
              onChange={() => setTicked(new Set(selected.length > 0 ? [] : selectable.map(({ id }) => id)))}
            />
          </label>
        )}
        {selected.length > 0 ? (
          <div className="issue-bulk">
            <strong>{selected.length} selected</strong>
            <TriageButtons issues={selected} triage={triage} />
            {canMerge && (
              <Button icon={Merge} className="icon-on-phone" onClick={() => triage.merge(selected)}>
                <span>Merge</span>
              </Button>
            )}
          </div>
        ) : (
          <>
            <span>Issue</span>
            <span className="issue-trend">Last 24 hours</span>
            <span className="issue-count">Events</span>
            <span className="issue-users">Users</span>
            <span className="issue-first">First seen</span>
            <span className="issue-last">Last seen</span>
          </>
        )}
      </div>
      <ul ref={list} aria-label="Issues">
        {issues.map((issue, index) => (
          <IssueRow
            key={issue.id}
            issue={issue}
            showProject={showProjects}
            ticked={ticked.has(issue.id)}
            onTick={canChange(issue) ? (range) => tick(index, range) : undefined}
          />
        ))}
      </ul>
    </div>
  );
}
