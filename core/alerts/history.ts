import { sql } from 'kysely';
import type { Database } from '../database/connect.ts';
import type { Message } from '../mail/outbox.ts';
import type { Alert, DeliveryState } from './alerts.ts';
import type { MessageKind, MessageState } from './kinds.ts';

export interface Paging {
  limit: number;
  /** Only ids below this. */
  before: number | undefined;
}

/** Newest first. */
export function listAlerts(
  db: Database,
  of: { projectIds: number[]; issueIds?: number[] },
  { limit, before }: Paging,
): Promise<Alert[]> {
  let query = db
    .selectFrom('alerts')
    .leftJoin('issues', 'issues.id', 'alerts.issueId')
    .selectAll('alerts')
    .where(sql<boolean>`alerts.project_id = any(${of.projectIds})`)
    .where('issues.deletedAt', 'is', null);
  if (of.issueIds) query = query.where('alerts.issueId', 'in', of.issueIds);
  if (before !== undefined) query = query.where('alerts.id', '<', before);
  return query.orderBy('alerts.id', 'desc').limit(limit).execute();
}

export interface DeliveryRow {
  alertId: number;
  recipient: string;
  state: DeliveryState;
  messageId: number | null;
  messageKind: MessageKind | null;
  messageState: MessageState | null;
  answer: string | null;
  finishedAt: Date | null;
}

export function listDeliveries(db: Database, alertIds: number[]): Promise<DeliveryRow[]> {
  return db
    .selectFrom('alertDeliveries as delivery')
    .leftJoin('outbox', 'outbox.id', 'delivery.messageId')
    .select(['alertId', 'delivery.recipient', 'delivery.state', 'messageId', 'answer', 'finishedAt'])
    .select(['outbox.kind as messageKind', 'outbox.state as messageState'])
    .where(sql<boolean>`alert_id = any(${alertIds})`)
    .orderBy('delivery.recipient')
    .execute();
}

export type MessageHead = Omit<Message, 'content' | 'uuid' | 'urgent'>;

export interface MessageFilter {
  /** Only messages about these projects and no others. Unset for an administrator, who sees all. */
  within: number[] | undefined;
  projectId?: number;
  state?: MessageState;
  kind?: MessageKind;
}

export function isWithinProjects({ projectIds }: MessageHead, within: MessageFilter['within']): boolean {
  return !within || (projectIds.length > 0 && projectIds.every((id) => within.includes(id)));
}

/** Newest first. */
export function listMessages(
  db: Database,
  { within, projectId, state, kind }: MessageFilter,
  { limit, before }: Paging,
): Promise<MessageHead[]> {
  let query = db
    .selectFrom('outbox')
    .select(['id', 'kind', 'recipient', 'projectIds', 'issueId', 'state', 'subject', 'attempts', 'answer'])
    .select(['createdAt', 'dueAt', 'finishedAt']);
  if (within) query = query.where(sql<boolean>`project_ids <> '{}' and project_ids <@ ${within}`);
  if (projectId) query = query.where(sql<boolean>`${projectId} = any(project_ids)`);
  if (state) query = query.where('state', '=', state);
  if (kind) query = query.where('kind', '=', kind);
  if (before !== undefined) query = query.where('id', '<', before);
  return query.orderBy('id', 'desc').limit(limit).execute();
}

/** How many messages have yet to go out, and the last answer to the oldest one that has had any. */
export async function readBacklog(db: Database): Promise<{ pending: number; problem: string | null }> {
  const { rows } = await sql<{ pending: number; problem: string | null }>`
    select count(*) as pending, (array_agg(answer order by id) filter (where answer is not null))[1] as problem
    from outbox where state = 'pending'`.execute(db);
  return rows[0] ?? { pending: 0, problem: null };
}
