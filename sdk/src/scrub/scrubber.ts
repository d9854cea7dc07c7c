import { BACKEND_RULES } from './backend.ts';
import { buildScrubber, type Scrubber, type ScrubOptions } from './engine.ts';

export type { Scrubber, ScrubOptions };

/** The scrubber of Node and of the server, with every rule. */
export function createScrubber(options?: ScrubOptions): Scrubber {
  return buildScrubber(options, BACKEND_RULES);
}
