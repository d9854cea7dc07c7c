import type { Database } from '../database/connect.ts';
import { DAY } from '../time.ts';
import { hashSecret, newSecret } from './secret.ts';
import { USER_COLUMNS, type User } from './users.ts';

declare module '../database/tables.ts' {
  interface Tables {
    sessions: { hash: string; userId: number; expiresAt: Date };
  }
}

export const SESSION_MS = 30 * DAY;

export async function startSession(db: Database, userId: number): Promise<string> {
  const secret = newSecret();
  await db.deleteFrom('sessions').where('expiresAt', '<', new Date()).execute();
  await db
    .insertInto('sessions')
    .values({ hash: hashSecret(secret), userId, expiresAt: new Date(Date.now() + SESSION_MS) })
    .execute();
  return secret;
}

export function findBySession(db: Database, secret: string): Promise<User | undefined> {
  return db
    .selectFrom('sessions')
    .innerJoin('users', 'users.id', 'sessions.userId')
    .select(USER_COLUMNS)
    .where('hash', '=', hashSecret(secret))
    .where('expiresAt', '>', new Date())
    .executeTakeFirst();
}

export async function endSession(db: Database, secret: string): Promise<void> {
  await db.deleteFrom('sessions').where('hash', '=', hashSecret(secret)).execute();
}
