import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../../worker/patterns/miner.ts';
import { sharedTripline } from '../../support/tripline.ts';
import { seeded } from '../../worker/patterns/sample-logs.ts';

const tripline = sharedTripline();
const lines = (...messages) => messages.map((message) => ({ message }));
const list = (project, query = {}) =>
  tripline.get(`/projects/${project.id}/patterns`, { sort: 'count', ...query });

async function counts(project, query = {}) {
  return (await list(project, query)).items.map(({ template, count }) => [template, count]);
}

async function everyPage(project, query) {
  const items = [];
  for (let cursor = ''; cursor !== null; ) {
    const page = await list(project, { ...query, cursor });
    items.push(...page.items);
    cursor = page.nextCursor;
  }
  return items;
}

describe('the pattern list', () => {
  it('counts logs and errors by pattern, within the event filters', async () => {
    const project = await tripline.createProject();
    const order = (id, rest) => ({ message: `Order ${id} placed`, template: 'Order {id} placed', ...rest });
    await tripline.send(project, [
      order(1, { logger: 'shop.cart' }),
      order(2, { logger: 'shop.cart', time: '2020-01-01T00:30:00Z' }),
      order(3, { logger: 'admin' }),
      { message: 'Disk 1 is full', level: 'warning' },
      { message: 'Disk 2 is full', level: 'error' },
      { exception: { type: 'RangeError', message: 'No row 7' } },
    ]);
    expect(await counts(project)).toEqual([
      ['Order {id} placed', 3],
      ['Disk <*> is full', 2],
      ['RangeError: No row <*>', 1],
    ]);
    expect(await counts(project, { logger: 'shop' })).toEqual([['Order {id} placed', 2]]);
    expect(await counts(project, { to: '2020-01-01T00:45:00Z' })).toEqual([['Order {id} placed', 1]]);
    expect(await counts(project, { level: 'error', q: 'disk' })).toEqual([['Disk <*> is full', 1]]);
    expect(await counts(await tripline.createProject())).toEqual([]);
  });

  it('shows earlier events under the surviving id after a join, and keeps the other ids working', async () => {
    const project = await tripline.createProject();
    await tripline.send(project, lines('Say hello ada', 'Say hello bela', 'Shop opened'));
    const before = (await list(project)).items.filter(({ template }) => template.startsWith('Say'));
    expect(before).toHaveLength(2);
    await tripline.send(project, lines('Say hello chen', 'Say hello dario'));

    const id = Math.min(...before.map((pattern) => pattern.id));
    expect((await list(project)).items[0]).toEqual({ id, template: 'Say hello <*>', count: 4 });
    for (const { id: pattern } of before) {
      const events = await tripline.events(project, { pattern });
      expect(events.map(({ patternId }) => patternId)).toEqual([id, id, id, id]);
      expect(await counts(project, { pattern })).toEqual([['Say hello <*>', 4]]);
    }
    expect(await tripline.events(project, { pattern: 999 })).toEqual([]);
  });

  it('pages by count or by age', async () => {
    const project = await tripline.createProject();
    const templates = ['a {x}', 'b {x}', 'b {x}', 'c {x}', 'd {x}', 'd {x}', 'd {x}', 'e {x}'];
    await tripline.send(
      project,
      templates.map((template) => ({ template, message: 'text' })),
    );
    const order = async (sort) =>
      (await everyPage(project, { sort, limit: 2 })).map(({ template }) => template[0]).join('');
    expect(await order('count')).toBe('dbeca');
    expect(await order('newest')).toBe('edcba');
  });

  it('stays bounded and complete when every line is different', async () => {
    const project = await tripline.createProject();
    await tripline.send(project, lines(...Array.from({ length: 5000 }, seeded(1).junk)));
    await tripline.send(project, lines('Disk 1 is full', 'Disk 2 is full'));
    const items = await everyPage(project, { limit: 1000 });
    expect(items.length).toBeLessThan(LIMITS.open + 20);
    expect(items.reduce((sum, { count }) => sum + count, 0)).toBe(5002);
    expect(items[0]).toMatchObject({ id: 1, template: '<*> (lines without a pattern)' });
    expect(await tripline.count(project, { pattern: 1 })).toBe(items[0].count);
    expect(items[1]).toMatchObject({ template: 'Disk <*> is full', count: 2 });
  });

  it('stores patterns for NUL, half an emoji, long hex and 200,000 words', async () => {
    const project = await tripline.createProject();
    const { from, word } = seeded(1);
    const texts = ['a\0b \\u0000', 'a😀'.slice(0, 2), from('0123456789abcdef', 8192), `x${'😀'.repeat(600)}`];
    const records = texts.flatMap((text) => [{ message: text }, { message: 'text', template: text }]);
    await tripline.send(project, [...records, { message: Array.from({ length: 200_000 }, word).join(' ') }]);
    const { items } = await list(project);
    expect(items).toHaveLength(9);
    expect(items.every(({ template }) => template.length <= 1000 && template.isWellFormed())).toBe(true);
  });

  it('refuses a bad cursor, a mistyped filter and a stranger', async () => {
    const path = `/projects/${(await tripline.createProject()).id}/patterns`;
    expect((await tripline.api('GET', `${path}?cursor=x`)).body.error.code).toBe('invalid_cursor');
    expect((await tripline.api('GET', `${path}?levl=error`)).status).toBe(400);
    expect((await tripline.api('GET', path, undefined, {})).status).toBe(401);
  });
});
