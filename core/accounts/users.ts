import { type Generated, sql } from 'kysely';
import type { Database } from '../database/connect.ts';
import { checkPassword, hashPassword } from './passwords.ts';
import { hashSecret, newSecret } from './secret.ts';

export interface User {
  id: number;
  email: string;
  isAdmin: boolean;
}

declare module '../database/tables.ts' {
  interface Tables {
    users: Omit<User, 'id'> & { id: Generated<number>; passwordHash: string | null };
    setupLinks: { hash: string };
  }
}

export const USER_COLUMNS = ['users.id', 'users.email', 'users.isAdmin'] as const;

export function firstAdministrator(db: Database): Promise<User | undefined> {
  return db
    .selectFrom('users')
    .select(USER_COLUMNS)
    .where('isAdmin', '=', true)
    .orderBy('id')
    .executeTakeFirst();
}

export async function findByPassword(
  db: Database,
  email: string,
  password: string,
): Promise<User | undefined> {
  const row = await db
    .selectFrom('users')
    .selectAll()
    .where('email', '=', email.trim().toLowerCase())
    .executeTakeFirst();
  const right = await checkPassword(password, row?.passwordHash);
  return right && row ? { id: row.id, email: row.email, isAdmin: row.isAdmin } : undefined;
}

/** Creates the first administrator and ends every set-up link. Undefined when there is a user already. */
export async function createFirstUser(
  db: Database,
  email: string,
  password: string,
): Promise<User | undefined> {
  const passwordHash = await hashPassword(password);
  return db.transaction().execute(async (tx) => {
    await sql`lock table users in exclusive mode`.execute(tx);
    if (await tx.selectFrom('users').select('id').executeTakeFirst()) return undefined;
    await tx.deleteFrom('setupLinks').execute();
    return tx
      .insertInto('users')
      .values({ email, passwordHash, isAdmin: true })
      .returning(USER_COLUMNS)
      .executeTakeFirst();
  });
}

export async function createSetupLink(db: Database): Promise<string> {
  const secret = newSecret();
  await db
    .insertInto('setupLinks')
    .values({ hash: hashSecret(secret) })
    .execute();
  return secret;
}

export async function isSetupLink(db: Database, secret: string): Promise<boolean> {
  return (
    (await db.selectFrom('setupLinks').selectAll().where('hash', '=', hashSecret(secret)).execute()).length >
    0
  );
}
