import type { ReactNode } from 'react';
import type { Alert, Delivery } from '../../server/alerts/schemas.ts';
import { useQueryString } from '../shell/address.ts';
import { OutcomeBadge } from './Outcome.tsx';

/** The badge says all there is to say about these. */
const PLAIN: Delivery['outcome'][] = ['sent', 'kept', 'unsubscribed'];

/** What became of an alert for each recipient. The screen shows the message with `OpenedMessage`. */
export function Deliveries({ alert }: { alert: Alert }): ReactNode {
  const [, change] = useQueryString();
  if (alert.deliveries.length === 0)
    return <p className="delivery muted">There was nobody to tell. Set TRIPLINE_ADMINS.</p>;
  return alert.deliveries.map(({ recipient, channelId, outcome, explanation, messageId }) => (
    <p key={channelId ?? recipient} className="delivery">
      <OutcomeBadge outcome={outcome} />
      <span title={explanation}>{recipient}</span>
      {!PLAIN.includes(outcome) && <span className="muted">{explanation}</span>}
      {messageId !== null && (
        <button type="button" className="link" onClick={() => change({ message: messageId })}>
          {channelId === null ? 'Read the mail' : 'Read the post'}
        </button>
      )}
    </p>
  ));
}
