import type { Totals } from '../../core/backup/archive.ts';

export function summarise({ tables, rows, jobs }: Totals): string {
  const number = (count: number): string => count.toLocaleString('en');
  return `${number(rows)} rows in ${number(tables)} tables, and ${number(jobs)} queued job${jobs === 1 ? '' : 's'}`;
}
