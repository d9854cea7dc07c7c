import { listAudit } from '../../../core/accounts/audit.ts';
import { storable } from '../../../core/text.ts';
import type { Routes } from '../../context.ts';
import { pageById, readCursor } from '../../cursor.ts';
import { page } from '../../schemas.ts';
import { auditEntry, auditQuery } from '../schemas.ts';

export const auditRoutes: Routes = (app, { db }) => {
  app.get(
    '/audit',
    {
      config: { access: 'admin' },
      schema: { summary: 'Read the audit log', querystring: auditQuery, response: { 200: page(auditEntry) } },
    },
    async ({ query: { cursor, limit, projectId, q } }) => {
      const [before] = cursor ? readCursor(cursor, 1) : [];
      const entries = await listAudit(db, { before, projectId, text: q && storable(q), limit: limit + 1 });
      return pageById(
        entries.map((entry) => ({ ...entry, time: entry.time.toISOString() })),
        { limit },
      );
    },
  );
};
