import { tallyEvents } from '../../core/events/tally.ts';
import { findIssue, type Issue, listIssues, setIssueState } from '../../core/issues/issues.ts';
import type { Routes } from '../context.ts';
import { pageById } from '../cursor.ts';
import { readFor, resolveFilter } from '../events/query.ts';
import { issueParams, page, projectParams } from '../schemas.ts';
import * as schemas from './schemas.ts';

function present(issue: Issue): schemas.Issue {
  return { ...issue, firstSeen: issue.firstSeen.toISOString(), lastSeen: issue.lastSeen.toISOString() };
}

export const issueRoutes: Routes = (app, context) => {
  const { db } = context;
  const response = { 200: schemas.issue };

  app.get(
    '/projects/:projectId/issues',
    {
      config: { access: 'viewer' },
      schema: {
        params: projectParams,
        querystring: schemas.issuesQuery,
        response: { 200: page(schemas.issue) },
      },
    },
    async ({ project, query }, reply) => {
      const filter = await resolveFilter(db, project.id, { ...query, kind: 'error' });
      const rows = await readFor(context, reply, (reading) =>
        tallyEvents(reading, project.id, filter, { by: ['issueId'] }),
      );
      const issues = await listIssues(
        db,
        project.id,
        query.state,
        rows.map(({ issueId }) => issueId as number),
      );
      return pageById(issues.map(present), query);
    },
  );

  app.get(
    '/issues/:issueId',
    { config: { access: 'viewer' }, schema: { params: issueParams, response } },
    async ({ params }) => present((await findIssue(db, params.issueId)) as Issue),
  );

  app.patch(
    '/issues/:issueId',
    { config: { access: 'member' }, schema: { params: issueParams, body: schemas.issueChange, response } },
    async ({ params, body }) => {
      await setIssueState(db, params.issueId, body.state);
      return present((await findIssue(db, params.issueId)) as Issue);
    },
  );
};
