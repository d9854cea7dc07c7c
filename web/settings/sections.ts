import type { User } from '../../server/access/schemas.ts';
import type { Project } from '../../server/projects/schemas.ts';
import type { SettingsSection } from '../area.ts';
import { fromAreas } from '../areas.ts';

/** The sections of a project's settings that the user's role in it is offered. */
export function projectSections({ role }: Project): SettingsSection<{ project: Project }>[] {
  return fromAreas('projectSettings').filter(({ needs }) => !needs || needs === role || role === 'admin');
}

/** The user's own sections, and after them an administrator's. */
export function overallSections({ isAdmin }: User): SettingsSection[] {
  const all = fromAreas('settings');
  return [...all.filter(({ needs }) => !needs), ...all.filter(({ needs }) => needs && isAdmin)];
}
