import type { Delivery } from './delivery.ts';
import type { Report } from './report.ts';
import type { Settings } from './settings.ts';

/** What every source of one `tripline send` shares. */
export interface Context {
  settings: Settings;
  report: Report;
  delivery: Delivery;
}
