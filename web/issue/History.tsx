import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { HistoryEntry, Issue } from '../../server/issues/schemas.ts';
import { api } from '../api/client.ts';
import { useChange, useList } from '../api/queries.ts';
import { useCanChange, useViewer } from '../api/session.ts';
import { IconButton } from '../ui/Button.tsx';
import { LongText } from '../ui/bounded.tsx';
import { Form } from '../ui/Form.tsx';
import { Section } from '../ui/Section.tsx';
import { Loaded, LoadMore } from '../ui/states.tsx';
import { Ago } from '../ui/Time.tsx';

export function History({ issue }: { issue: Issue }): ReactNode {
  const { user } = useViewer();
  const canChange = useCanChange(issue.projectId);
  const path = `/issues/${issue.id}`;
  const history = useList<HistoryEntry>(`${path}/history`, { limit: 20 }, { everyMs: 15_000 });
  const remove = useChange((id: number) => api.delete(`${path}/comments/${id}`), {
    done: 'Deleted the comment',
  });

  return (
    <Section title="History and comments">
      {canChange && (
        <div className="comment-form">
          <Form submit="Comment" reset onSubmit={(values) => api.post(`${path}/comments`, values)}>
            <textarea
              name="text"
              aria-label="Your comment"
              placeholder="Write a comment…"
              rows={1}
              required
            />
          </Form>
        </div>
      )}
      <Loaded query={history} rows={2}>
        {(entries) => (
          <ol className="history">
            {entries.map(({ id, kind, actor, text, time }) => (
              <li key={id} data-kind={kind}>
                <div className="grow">
                  <p>
                    <LongText text={text} />
                  </p>
                  <small>
                    {actor && `${actor} · `}
                    <Ago time={time} />
                  </small>
                </div>
                {kind === 'comment' && canChange && (user.isAdmin || actor === user.email) && (
                  <IconButton small icon={Trash2} label="Delete this" onClick={() => remove.mutate(id)} />
                )}
              </li>
            ))}
            {!history.hasNextPage && (
              <li>
                <div>
                  <p>First seen{issue.firstRelease && ` in ${issue.firstRelease}`}.</p>
                  <small>
                    <Ago time={issue.firstSeen} />
                  </small>
                </div>
              </li>
            )}
          </ol>
        )}
      </Loaded>
      <LoadMore list={history} />
    </Section>
  );
}
