import { expect, it } from 'vitest';
import { sharedTripline } from '../../support/tripline.ts';
import { person } from '../access/people.ts';
import { bug, newProject } from './support.ts';

const tripline = sharedTripline();

const signIn = (project, role) => person(tripline, [[project, role]]);

it('lets only members of its project list, change or undo an issue that a body names', async () => {
  const [project, other] = [await newProject(tripline), await newProject(tripline)];
  const { a, b } = await project.send([bug('a'), bug('b')]);
  const viewer = await signIn(project, 'viewer');
  const stranger = await signIn(other, 'member');
  const ids = [a.id, b.id];
  const { undo } = await tripline.call('PATCH', '/issues', { ids, state: 'muted' });

  for (const [caller, status] of [
    [viewer, 403],
    [stranger, 404],
  ]) {
    expect((await caller.api('PATCH', '/issues', { ids, state: 'resolved' })).status).toBe(status);
    expect((await caller.api('POST', '/issues/merge', { ids })).status).toBe(status);
    expect((await caller.api('POST', '/issues/undo', { undo })).status).toBe(404);
  }
  expect((await stranger.api('GET', `/issues?issue=${a.id}`)).body.items).toEqual([]);
  expect((await viewer.api('GET', '/issues?state=muted')).body.items).toHaveLength(2);
});

it("assigns to members alone, and keeps one member's comment from another", async () => {
  const project = await newProject(tripline);
  const { a } = await project.send([bug('a')]);
  const [ann, bob, viewer] = await Promise.all(
    ['member', 'member', 'viewer'].map((role) => signIn(project, role)),
  );
  expect((await ann.api('PATCH', `/issues/${a.id}`, { assigneeId: viewer.id })).status).toBe(400);
  await ann.api('PATCH', `/issues/${a.id}`, { assigneeId: bob.id });
  expect((await bob.api('GET', '/issues?assignee=me')).body.items).toMatchObject([{ id: a.id }]);
  expect((await ann.api('GET', '/issues?assignee=me')).body.items).toEqual([]);

  const { body } = await ann.api('POST', `/issues/${a.id}/comments`, { text: 'Yours' });
  const remove = (caller) => caller.api('DELETE', `/issues/${a.id}/comments/${body.id}`);
  expect([(await remove(bob)).status, (await remove(ann)).status]).toEqual([403, 204]);
});
