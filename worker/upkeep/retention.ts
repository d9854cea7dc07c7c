import type { Config } from '../../core/config/config.ts';
import { dayOf } from '../../core/events/block.ts';
import { KINDS, type Kind } from '../../core/events/event.ts';
import { expireEvents } from '../../core/events/expire.ts';
import { dropPartition, listPartitions, partitionContents } from '../../core/events/partitions.ts';
import { noteWaste } from '../../core/events/waste.ts';
import { forgetPatterns } from '../../core/patterns/learning.ts';
import { listProjects, type Project } from '../../core/projects/projects.ts';
import type { Services } from '../../core/services.ts';
import { DAY, readDuration } from '../../core/time.ts';

function keepMs(config: Config, kind: Kind, project?: Project): number {
  const own = kind === 'log' ? project?.settings.keepLogs : project?.settings.keepErrors;
  return readDuration(own ?? '') ?? (kind === 'log' ? config.keepLogsMs : config.keepErrorsMs);
}

/** Whole days that no project keeps are dropped. Within the others, each project's own blocks expire. */
export async function expireByAge({ db, config }: Services, now: number): Promise<void> {
  const projects = await listProjects(db);
  for (const partition of await listPartitions(db)) {
    const isOver = (project?: Project): boolean =>
      partition.day < dayOf(now - keepMs(config, partition.kind, project));
    if (!isOver() && !projects.some(isOver)) continue;
    const holders = (await partitionContents(db, partition)).map(({ projectId }) => projectId);
    // A day that has only just ended may still be written to, and is judged with the projects that could.
    const concerned = projects.filter(({ id }) => holders.includes(id) || partition.day >= dayOf(now) - 1);
    if (concerned.every(isOver)) await dropPartition(db, partition);
  }
  for (const kind of KINDS) {
    for (const project of projects) {
      for (const day of await expireEvents(db, project.id, kind, now - keepMs(config, kind, project))) {
        await noteWaste(db, { kind, day }, new Date(now + DAY));
      }
    }
  }
  for (const project of projects) {
    const longest = Math.max(...KINDS.map((kind) => keepMs(config, kind, project)));
    await forgetPatterns(db, project.id, new Date(now - longest));
  }
}
