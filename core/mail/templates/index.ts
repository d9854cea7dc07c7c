import { DIGEST } from './digest.ts';
import { ISSUE } from './issue.ts';
import { LAYOUT } from './layout.ts';
import { LINKS } from './links.ts';
import { RULE } from './rule.ts';
import { TEST } from './test.ts';

/** The built-in Liquid templates, by the name under which a file can override each. */
export const TEMPLATES: Record<string, string> = {
  ...LAYOUT,
  ...ISSUE,
  ...RULE,
  ...DIGEST,
  ...LINKS,
  ...TEST,
};
