import { accounts } from './accounts/area.ts';
import { alerts } from './alerts/area.ts';
import type { Area } from './area.ts';
import { entry } from './entry/area.ts';
import { health } from './health/area.ts';
import { issues } from './issues/area.ts';
import { logs } from './logs/area.ts';
import { project } from './project/area.ts';
import { settings } from './settings/area.ts';

/** In the order of the navigation. */
const AREAS: Area[] = [entry, issues, logs, project, alerts, health, settings, accounts];

export function fromAreas<Part extends keyof Area>(part: Part): NonNullable<Area[Part]> {
  return AREAS.flatMap((area): unknown[] => area[part] ?? []) as NonNullable<Area[Part]>;
}
