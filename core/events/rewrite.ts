import { sql } from 'kysely';
import type { Database, Tx } from '../database/connect.ts';
import { withProjectsLocked } from '../projects/locked.ts';
import { decodeEvents, decodeKeys } from './block.ts';
import { bloomCondition } from './bloom.ts';
import type { EventLine, Kind } from './event.ts';
import { type EventFilter, eventTest, select } from './filter.ts';
import type { Partition } from './partitions.ts';
import { blocksTable } from './tables.ts';
import { changeRollups, takeBlocks, writeEvents } from './write.ts';

/**
 * Passes each event of a filter to `change`, which returns it as it is, a new one, or undefined to remove
 * it. Returns how many changed, and the partitions that still hold their old bytes until they are shrunk.
 */
export async function rewriteEvents(
  db: Database,
  projectId: number,
  filter: EventFilter,
  change: (event: EventLine) => EventLine | undefined,
  signal?: AbortSignal,
): Promise<{ changed: number; partitions: Partition[] }> {
  const { kinds, block: needs } = select(filter);
  const selected = eventTest(filter);
  const partitions = new Map<string, Partition>();
  let changed = 0;

  // Going by `last_seq` misses nothing: joining blocks moves events only to a later or the same one.
  async function rewriteNext(tx: Tx, kind: Kind, after: number, until: number): Promise<number | undefined> {
    const block = await tx
      .selectFrom(blocksTable(kind))
      .select(['day', 'lastSeq', 'keys', 'body'])
      .where(sql<boolean>`project_id = ${projectId} and last_seq > ${after} and first_seq <= ${until}`)
      .where(bloomCondition(needs))
      .orderBy('lastSeq')
      .limit(1)
      .executeTakeFirst();
    if (!block) return undefined;
    const before = await decodeEvents(block);
    const results = before.map((event) => (selected(event) ? change(event) : event));
    const count = results.filter((result, index) => result !== before[index]).length;
    if (count === 0) return block.lastSeq;
    await takeBlocks(tx, projectId, kind, sql`last_seq = ${block.lastSeq}`);
    await changeRollups(tx, projectId, kind, [await decodeKeys(block.keys)], -1);
    await writeEvents(
      tx,
      projectId,
      results.filter((result) => result !== undefined),
    );
    partitions.set(`${kind}${block.day}`, { kind, day: block.day });
    changed += count;
    return block.lastSeq;
  }

  const project = await db
    .selectFrom('projects')
    .select('lastSeq')
    .where('id', '=', projectId)
    .executeTakeFirst();
  for (const kind of kinds) {
    for (let after: number | undefined = 0; after !== undefined; ) {
      signal?.throwIfAborted();
      const from: number = after;
      after = await withProjectsLocked(db, [projectId], (tx) =>
        rewriteNext(tx, kind, from, project?.lastSeq ?? 0),
      );
    }
  }
  return { changed, partitions: [...partitions.values()] };
}
