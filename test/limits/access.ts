import { expect } from 'vitest';
import { newEmail, person } from '../server/access/people.ts';
import { query } from '../support/database.ts';
import { type Answer, letters, many, type Proofs, type Trial } from './trial.ts';

let visitors = 0;
/** The header by which the trusted proxy names a new visitor. */
const newVisitor = () => ({ 'x-forwarded-for': `203.0.113.${++visitors}` });

/** A stored hash carries its cost. The usual one would make these rows take half a minute. */
async function account(t: Trial, cost = '16$8$1') {
  const { id, email } = await person(t);
  const hash = `scrypt$${cost}$$${Buffer.alloc(32).toString('base64')}`;
  await query(t.env.DATABASE_URL, 'update users set password_hash = $1 where id = $2', [hash, id]);
  return email;
}

const guess = (t: Trial, email: string, from: object) =>
  t.ask('POST /session', { email, password: 'wrong' }, from);

/** So many attempts pass the count, and the next does not. */
async function allowance(t: Trial, most: number, attempt: (index: number) => Promise<Answer>) {
  const statuses = (await Promise.all(many(most, attempt))).map(({ status }) => status);
  expect(statuses.filter((status) => status !== 401 && status !== 204)).toEqual([]);
  t.refused(await attempt(most), 'Too many attempts. Try again in');
}

const erasuresEnd = (t: Trial) =>
  expect.poll(async () => (await t.ask('GET ~/erasures')).text).not.toMatch(/running|waiting/);

export const access: Proofs = {
  async 'Wrong passwords in 10 minutes'(t, forBoth, forAccount, forAddress) {
    const [first, second, ...others] = await Promise.all(many(10, () => account(t)));
    const [here, there] = [newVisitor(), newVisitor()];
    await allowance(t, forBoth, () => guess(t, first, here));
    await allowance(t, forAccount, () => guess(t, second, newVisitor()));
    await allowance(t, forAddress, (index) => guess(t, others[index % others.length], there));
  },

  async 'Reset mails in an hour'(t, forAccount, forAddress) {
    const [{ email }, here] = [await person(t), newVisitor()];
    await allowance(t, forAccount, () => t.ask('POST /password/reset', { email }, newVisitor()));
    await allowance(t, forAddress, () => t.ask('POST /password/reset', { email: newEmail() }, here));
  },

  async 'Password checks waiting, on one server'(t, most) {
    const [slow, ...quick] = await Promise.all([account(t, '32768$8$16'), ...many(3, () => account(t))]);
    // The first check holds up the others. By the time that a later request is answered, it has begun.
    const first = guess(t, slow, newVisitor());
    await t.ask('GET ~');
    await t.ask('GET ~/events');
    const rest = many(most, (index) => guess(t, quick[index % quick.length], newVisitor()));
    const turnedAway = (await Promise.all([first, ...rest])).filter(({ status }) => status !== 401);
    expect(turnedAway).toHaveLength(1);
    t.refused(turnedAway[0], 'Too many people are signing in');
  },

  async 'A password'(t, least, most) {
    async function choose(size: number) {
      const { link } = await t.call('POST', '/users', { email: newEmail() });
      return t.ask('POST /password', { token: link.split('#')[1], password: letters(size) }, {});
    }
    await t.bound(most, 'password', choose);
    t.refused(await choose(least - 1), 'password', least);
    t.taken(await choose(least));
  },

  'An email address': (t, most) =>
    t.bound(most, 'email', (size) => t.ask('POST /users', { email: '@example.com'.padStart(size, 'x') })),

  'Projects in an invitation': (t, most) =>
    t.bound(most, 'projects', (count) => {
      const projects = many(count, () => ({ projectId: t.project.id, role: 'viewer' }));
      return t.ask('POST /users', { email: newEmail(), projects });
    }),

  async "A user's tokens"(t, most) {
    const { headers } = await person(t);
    const create = () => t.ask('POST /tokens', { name: 'x' }, headers);
    const together = await Promise.all(many(most + 5, create));
    expect(together.filter(({ status }) => status === 201)).toHaveLength(most);
    t.refused(await create(), `${most} tokens`);
  },

  async "A token's life, unless it is `never`"(t, most) {
    const { headers } = await person(t);
    await t.bound(most, 'expiresIn', (days) =>
      t.ask('POST /tokens', { name: 'x', expiresIn: `${days}d` }, headers),
    );
  },

  async 'A value to erase'(t, least, most) {
    const erase = (size: number) => t.ask('POST ~/erasures', { value: letters(size) });
    await t.bound(most, 'value', erase);
    t.refused(await erase(least - 1), 'value', least);
    t.taken(await erase(least));
    await erasuresEnd(t);
  },

  async 'The id or address of a user to erase'(t, most) {
    for (const field of ['id', 'email'])
      await t.bound(most, `user.${field}`, (size) =>
        t.ask('POST ~/erasures', { user: { [field]: letters(size) } }),
      );
    await erasuresEnd(t);
  },

  'Erasures at once, on one server': (t, most) =>
    t.whileLocked('error_blocks', async () => {
      const answers = await Promise.all(
        many(most + 1, () => t.ask('POST ~/erasures', { value: 'a secret' })),
      );
      const turnedAway = answers.filter(({ status }) => status !== 202);
      expect(turnedAway).toHaveLength(1);
      t.refused(turnedAway[0], `${most} erasures`);
    }),
};
