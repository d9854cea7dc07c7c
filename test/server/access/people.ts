import { randomBytes } from 'node:crypto';
import { sql } from 'kysely';
import { setMembership } from '../../../core/accounts/members.ts';
import { startSession } from '../../../core/accounts/sessions.ts';
import { createUser } from '../../../core/accounts/users.ts';

export const PASSWORD = 'a long enough password';

export const newEmail = () => `${randomBytes(4).toString('hex')}@example.com`;

/** The cookies that an answer sets, as a browser would send them back. */
export const cookiesOf = ({ headers }) =>
  headers
    .getSetCookie()
    .map((cookie) => cookie.split(';')[0])
    .join('; ');

/** Calls the API with these headers alone. */
export const using = (tripline, headers) => ({
  headers,
  api: (method, path, body, more) => tripline.api(method, path, body, { ...headers, ...more }),
});

export const bearing = (tripline, secret) => using(tripline, { authorization: `Bearer ${secret}` });

/** A signed-in user, made without the cost of a password. `roles` is a list of `[project, role]`. */
export async function person(tripline, roles = [], { isAdmin = false, email = newEmail() } = {}) {
  const { db } = tripline.services;
  const { id } = await createUser(db, { email, isAdmin });
  for (const [project, role] of roles) await setMembership(db, { userId: id, projectId: project.id, role });
  const secret = await startSession(db, { id, passwordHash: null }, { ip: '127.0.0.1', userAgent: 'test' });
  return { id, email, ...using(tripline, { cookie: `tripline_session=${secret}` }) };
}

/** A signed-in user who came by invitation, and whose password is `PASSWORD`. */
export async function invited(tripline, invitation = {}) {
  const { user, link } = await tripline.call('POST', '/users', { email: newEmail(), ...invitation });
  const answer = await tripline.api(
    'POST',
    '/password',
    { token: link.split('#')[1], password: PASSWORD },
    {},
  );
  return { ...user, ...using(tripline, { cookie: cookiesOf(answer) }) };
}

export async function tokenOf(tripline, owner, wanted = {}) {
  const { body } = await owner.api('POST', '/tokens', { name: 'script', ...wanted });
  return { ...body, ...bearing(tripline, body.secret) };
}

/** The names of the tables in which some row holds this text. */
export async function tablesHolding({ services: { db } }, text) {
  const { rows } = await sql`select tablename from pg_tables where schemaname = 'public'`.execute(db);
  const found = [];
  for (const { tablename } of rows) {
    const hits = await sql`select from ${sql.id(tablename)} t where strpos(t::text, ${text}) > 0`.execute(db);
    if (hits.rows.length > 0) found.push(tablename);
  }
  return found;
}
