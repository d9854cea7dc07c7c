import { sql } from 'kysely';
import type { Database } from '../database/connect.ts';
import { type Content, saveContent } from '../mail/outbox.ts';
import { escapeHtml, oneLine } from '../mail/wording.ts';

const SHORTEST_PIECE = 6;

/** Also replaces the start of the value where a text was cut short in the middle of it. */
function replaceForm(text: string, form: string, substitute: string): string {
  const pieces = text.split(form).join(substitute).split('…');
  const mend = (piece: string): string => {
    for (let length = Math.min(form.length - 1, piece.length); length >= SHORTEST_PIECE; length--) {
      if (piece.endsWith(form.slice(0, length))) return piece.slice(0, -length) + substitute;
    }
    return piece;
  };
  return pieces.map((piece, index) => (index < pieces.length - 1 ? mend(piece) : piece)).join('…');
}

/** Replaces a value in each form in which a message can hold it: as it is, on one line, in JSON, in an address. */
function replacer(
  value: string,
  substitute: string,
  write = (text: string): string => text,
): (text: string) => string {
  const forms = [
    value,
    oneLine(value, value.length),
    JSON.stringify(value).slice(1, -1),
    encodeURI(value.toWellFormed()),
  ];
  const written = [...new Set(forms)].filter(Boolean).map(write);
  return (text) => written.reduce((mended, form) => replaceForm(mended, form, write(substitute)), text);
}

async function replaceInMessages(
  db: Database,
  projectId: number,
  value: string,
  substitute: string,
): Promise<void> {
  const inText = replacer(value, substitute);
  const inHtml = replacer(value, substitute, escapeHtml);
  for (let after = 0; ; ) {
    const rows = await db
      .selectFrom('outbox')
      .select(['id', 'content'])
      .where(sql<boolean>`${projectId} = any(project_ids) and id > ${after} and content is not null`)
      .orderBy('id')
      .limit(50)
      .execute();
    if (rows.length === 0) return;
    for (const { id, content } of rows) {
      const { headers, link, ...said } = content as Content;
      const before = JSON.stringify(said);
      const mended: Content = JSON.parse(before, (key, part) => {
        if (typeof part !== 'string') return part;
        return key === 'html' || key === 'report' ? inHtml(part) : inText(part);
      });
      if (JSON.stringify(mended) !== before) await saveContent(db, id, { ...mended, headers, link });
      after = id;
    }
  }
}

/** Replaces a value in every copy of event text that alerting keeps: titles, stored messages, broken links. */
export async function replaceInAlerts(
  db: Database,
  projectId: number,
  value: string,
  substitute: string,
): Promise<void> {
  if (value === '') return;
  const inText = replacer(value, substitute);
  const columns = [
    ['alerts', 'title'],
    ['broken_links', 'address'],
    ['broken_links', 'referer'],
  ] as const;
  for (const [table, name] of columns) {
    const column = sql.ref(name);
    const { rows } = await sql<{ text: string }>`
      select distinct ${column} as text from ${sql.table(table)} where project_id = ${projectId}`.execute(db);
    for (const { text } of rows.filter((row) => inText(row.text) !== row.text)) {
      await sql`
        update ${sql.table(table)} set ${column} = ${inText(text)}
        where project_id = ${projectId} and ${column} = ${text}`.execute(db);
    }
  }
  await replaceInMessages(db, projectId, value, substitute);
}
