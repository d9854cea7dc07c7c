import { createHash } from 'node:crypto';
import { OVERFLOW_PATTERN, type Pattern, type Progress } from '../../core/patterns/pattern.ts';
import type { LogRecord } from '../../core/records/record.ts';
import { createCatalog, TEMPLATE_MARK } from './catalog.ts';
import { scan } from './scanner.ts';
import { capTemplate, detach, isWildcard, type Line, readLine, type Shape, writeTemplate } from './shape.ts';
import { createSightings } from './sightings.ts';
import { widenText } from './widen-text.ts';
import { widenWords } from './widen-words.ts';

export const LIMITS = {
  /** Up to this size, every new line starts a pattern. */
  open: 2000,
  /** Beyond it, so many a day still do. The others must be seen twice. */
  dailyAtFirstSight: 200,
  daily: 4000,
  /** Here the least useful patterns are retired to make room. */
  capacity: 10_000,
};

const STEADY_LINES = 8;
const MAX_CACHED = 10_000;
const MAX_CACHED_TEMPLATE = 300;

export type Minable = Pick<LogRecord, 'message' | 'template' | 'exception'>;

export interface Mined {
  /** One for each record. */
  ids: number[];
  /** The patterns to store. */
  changed: Pattern[];
  progress: Progress;
}

export interface Miner {
  mine(records: readonly Minable[], day: number): Mined;
  /** Takes over stored patterns: all of them at first, later those that another miner changed. */
  restore(patterns: Pattern[], progress: Progress): void;
  /** The number of things held in memory. */
  weight(): number;
}

function textOf({ message, exception }: Minable): string {
  return message || [exception?.type, exception?.message].filter(Boolean).join(': ');
}

/** Some loggers call the finished text a template. That is mined like any other text. */
function templateOf({ template, message }: Minable): string | undefined {
  return template && (template !== message || /[{%]/.test(template)) ? template : undefined;
}

/** Mines one project's patterns. Pure: storing them is the caller's job. */
export function createMiner(limits = LIMITS): Miner {
  const catalog = createCatalog();
  const sightings = createSightings();
  /** From a scan's hash or a template: all that a line of a known pattern needs. */
  const cache = new Map<number | string, Pattern>();
  const survivors = new WeakMap<Pattern, Pattern>();
  const changed = new Set<Pattern>();
  let counter: number = OVERFLOW_PATTERN.id;
  let today = 0;
  let createdToday = 0;

  function survivorOf(pattern: Pattern): Pattern {
    let survivor = pattern;
    while (survivor.mergedInto !== null) survivor = survivors.get(survivor) as Pattern;
    return survivor;
  }

  function remember(key: number | string, pattern: Pattern | undefined): Pattern | undefined {
    if (cache.size >= MAX_CACHED) cache.clear();
    if (pattern) cache.set(key, pattern);
    return pattern;
  }

  function admits(shape: Shape): boolean {
    if (createdToday >= limits.daily) return false;
    return catalog.size() < limits.open || createdToday < limits.dailyAtFirstSight || sightings.note(shape);
  }

  function create(key: string, template: string): Pattern {
    const id = ++counter;
    const matchers = [{ order: id, key: detach(key) }];
    const pattern = { id, template, matchers, mergedInto: null, lines: 0, createdDay: today, usedDay: today };
    createdToday++;
    catalog.add(pattern);
    changed.add(pattern);
    return pattern;
  }

  /** Joins all that a rule covers. The oldest id survives, as it is the one that people have seen most. */
  function join(rule: Line): Pattern {
    const members = catalog.coveredBy(rule.shape).sort((a, b) => a.id - b.id);
    const survivor = members[0] as Pattern;
    // Earlier rules keep their age. Shapes without a wildcard need no matcher now.
    const rules = members
      .flatMap((member) => member.matchers)
      .filter(({ key }) => key.split(' ').some(isWildcard));
    for (const member of members) {
      catalog.remove(member.id);
      changed.add(member);
      if (member === survivor) continue;
      member.matchers = [];
      member.mergedInto = survivor.id;
      survivors.set(member, survivor);
    }
    const key = detach(rule.shape.join(' '));
    const same = rules.find((matcher) => matcher.key === key);
    survivor.matchers = [...rules.filter((matcher) => matcher !== same), same ?? { order: ++counter, key }];
    survivor.template = writeTemplate(rule);
    catalog.add(survivor);
    return survivor;
  }

  /** Starts a pattern and widens it as far as its neighbours justify. A join is for ever, so in doubt there is none. */
  function learn(first: Line): Pattern {
    let pattern = create(first.shape.join(' '), writeTemplate(first));
    for (let line = first; ; ) {
      const neighbours = catalog
        .neighbours(line.shape)
        .filter((entry) => entry.pattern !== pattern)
        .map(({ shape, pattern: { lines } }) => ({ shape, steady: lines >= STEADY_LINES }));
      const wider = widenWords(line, neighbours) ?? widenText(line, neighbours);
      if (!wider) return pattern;
      pattern = join(wider);
      line = wider;
    }
  }

  function fromText(text: string, mayLearn: boolean): Pattern | undefined {
    const { hash } = scan(text);
    const known = cache.get(hash);
    if (known) return known;
    const line = readLine(text);
    const found = catalog.byKey(line.shape.join(' ')) ?? catalog.byRule(line.shape);
    return remember(hash, found ?? (mayLearn && admits(line.shape) ? learn(line) : undefined));
  }

  function fromTemplate(template: string, mayLearn: boolean): Pattern | undefined {
    const known = cache.get(template);
    if (known) return known;
    const key = TEMPLATE_MARK + createHash('sha256').update(template).digest('base64url').slice(0, 22);
    const pattern =
      catalog.byKey(key) ?? (mayLearn && admits([key]) ? create(key, capTemplate(template)) : undefined);
    return template.length > MAX_CACHED_TEMPLATE ? pattern : remember(detach(template), pattern);
  }

  function patternOf(record: Minable, mayLearn: boolean): Pattern | undefined {
    const template = templateOf(record);
    const found =
      (template && fromTemplate(template, mayLearn)) || fromText(textOf(record) || template || '', mayLearn);
    if (!found) return undefined;
    const pattern = survivorOf(found);
    if (pattern.lines < STEADY_LINES || pattern.usedDay < today) {
      pattern.lines = Math.min(pattern.lines + 1, STEADY_LINES);
      pattern.usedDay = today;
      changed.add(pattern);
    }
    return pattern;
  }

  /** Retires junk, which never came again after its first day, then whatever has been unused longest. */
  function makeRoom(): void {
    const proven = (pattern: Pattern): number =>
      Number(pattern.usedDay > pattern.createdDay || pattern.createdDay === today);
    const leastUsefulFirst = catalog
      .patterns()
      .sort((a, b) => proven(a) - proven(b) || a.usedDay - b.usedDay || a.lines - b.lines || a.id - b.id);
    for (const pattern of leastUsefulFirst) {
      if (catalog.size() <= limits.capacity * 0.9) break;
      catalog.remove(pattern.id);
      pattern.matchers = [];
      changed.add(pattern);
    }
    cache.clear();
  }

  return {
    mine(records, day) {
      if (day > today) {
        today = day;
        createdToday = 0;
      }
      changed.clear();
      const before = counter;
      const patterns = records.map((record) => patternOf(record, true));
      const ids = patterns.map((first, at) => {
        // A line that was turned away may belong to a pattern that the rest of its batch has made.
        const pattern = first ?? (counter > before ? patternOf(records[at] as Minable, false) : undefined);
        return pattern ? survivorOf(pattern).id : OVERFLOW_PATTERN.id;
      });
      for (const pattern of changed) {
        if (pattern.mergedInto === null) continue;
        // No event has the id of a pattern that was made and joined in one batch.
        if (pattern.id > before) changed.delete(pattern);
        else pattern.mergedInto = survivorOf(pattern).id;
      }
      if (catalog.size() > limits.capacity) makeRoom();
      return { ids, changed: [...changed], progress: { counter, day: today, createdThatDay: createdToday } };
    },

    restore(patterns, progress) {
      for (const { id } of patterns) catalog.remove(id);
      for (const pattern of patterns) if (pattern.matchers.length > 0) catalog.add(pattern);
      ({ counter, day: today, createdThatDay: createdToday } = progress);
      cache.clear();
    },

    weight: () => catalog.size() + cache.size / 4,
  };
}
