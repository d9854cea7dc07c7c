import { findChannel } from '../../core/alerts/channels.ts';
import { postToChannel } from '../../core/alerts/post.ts';
import { channelIdOf } from '../../core/alerts/recipients.ts';
import { messageOf } from '../../core/errors.ts';
import {
  type Attempt,
  finishMessage,
  type Message,
  postponeMessage,
  saveContent,
} from '../../core/mail/outbox.ts';
import type { Mailer } from '../../core/mail/smtp.ts';
import type { Services } from '../../core/services.ts';
import { DAY, MINUTE, SECOND } from '../../core/time.ts';
import { composeMessage } from './compose/message.ts';

const LONGEST_PAUSE_MS = MINUTE;
const LONGEST_DEFERRAL_PAUSE_MS = 10 * MINUTE;
const GIVE_UP_MS = 3 * DAY;
const LEAST_ATTEMPTS = 10;

export async function attemptDelivery(
  services: Services,
  mailer: Mailer,
  message: Message,
): Promise<Attempt> {
  const { db, config, log } = services;
  try {
    const content = message.content ?? (await composeMessage(services, message));
    if (!content) return { result: 'failed', answer: 'What this message was about has been deleted.' };
    if (!message.content) await saveContent(db, message.id, content);
    if (content.templateProblem) log.warn(content.templateProblem);

    const channelId = channelIdOf(message.recipient);
    if (channelId === null) return await mailer.send(message, content);
    const channel = await findChannel(db, channelId);
    if (!channel) return { result: 'failed', answer: 'The channel has been deleted.' };
    return await postToChannel(channel, config.alerts.channelNetworks, message, content);
  } catch (error) {
    return { result: 'deferred', answer: `Tripline could not write the message: ${messageOf(error)}` };
  }
}

/** An outage is waited out for ever. A message that is itself put off again and again fails after three days. */
export async function recordAttempt(
  { db, log }: Services,
  message: Message,
  { result, answer }: Attempt,
  now: number,
): Promise<void> {
  const { id, recipient, attempts, createdAt } = message;
  const hopeless =
    result === 'deferred' && attempts >= LEAST_ATTEMPTS && now > createdAt.getTime() + GIVE_UP_MS;
  if (result === 'sent' || result === 'kept') return finishMessage(db, id, { state: result, answer }, now);
  if (result === 'failed' || hopeless) {
    log.warn({ recipient, answer }, 'A message was refused');
    return finishMessage(db, id, { state: 'failed', answer }, now);
  }
  if (answer !== message.answer)
    log.warn({ recipient, answer }, 'A message could not be sent, and will be tried again');
  const longest = result === 'deferred' ? LONGEST_DEFERRAL_PAUSE_MS : LONGEST_PAUSE_MS;
  await postponeMessage(db, message, now + Math.min(SECOND * 2 ** (attempts - 1), longest), answer);
}
