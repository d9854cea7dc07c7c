import type { Totals } from '../../core/backup/archive.ts';
import { counted } from '../../core/mail/wording.ts';

export function summarise({ projects, events, jobs }: Totals): string {
  return `${counted(events, 'event')} in ${counted(projects, 'project')}, and ${counted(jobs, 'queued job')}`;
}
