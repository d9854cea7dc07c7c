import { type Neighbour, variety, weightOf } from './evidence.ts';
import {
  ANY_WORD,
  canVary,
  covers,
  DATA,
  isConstant,
  isKey,
  isWildcard,
  type Line,
  type Shape,
} from './shape.ts';
import { BEFORE_VERB, LABELS, OUTCOMES, PREPOSITIONS } from './vocabulary.ts';

/** How many different names it takes to show that a place varies. */
const NEEDED = {
  afterLabel: 2,
  afterPreposition: 3,
  usually: 4,
  whereLabelsStand: 6,
  whereStatementsDiffer: 10,
};

function neededAt(rule: Shape, place: number, steady: boolean): number {
  const before = rule[place - 1]?.toLowerCase();
  if (isKey(before)) return steady ? NEEDED.usually : NEEDED.afterLabel;
  const isVerb = BEFORE_VERB.test(rule.slice(0, place).slice(-2).join(' '));
  if (isVerb || rule.filter(isConstant).length < 2) return NEEDED.whereStatementsDiffer;
  if (before !== undefined && !steady) {
    if (LABELS.has(before)) return NEEDED.afterLabel;
    if (PREPOSITIONS.has(before)) return NEEDED.afterPreposition;
  }
  return before === undefined || rule[place + 1] === DATA ? NEEDED.whereLabelsStand : NEEDED.usually;
}

/** After `key=` even a common word is data. */
function weightInField(token: string): number {
  return OUTCOMES.has(token.toLowerCase()) ? weightOf(token) : Math.max(1, weightOf(token));
}

function differOnlyInFields(rule: Shape, members: Neighbour[]): boolean {
  const loose = rule.flatMap((token, place) =>
    token === ANY_WORD && !isKey(rule[place - 1]) ? [place] : [],
  );
  return new Set(members.map(({ shape }) => loose.map((place) => shape[place]).join(' '))).size === 1;
}

function everyPlaceVaries(rule: Shape, members: Neighbour[]): boolean {
  const steady = members.some((member) => member.steady && !member.shape.some(isWildcard));
  return rule.every((token, place) => {
    if (token !== ANY_WORD) return true;
    const seen = members.map(({ shape }) => shape[place] as string);
    if (seen.includes(ANY_WORD)) return true;
    const isField = isKey(rule[place - 1]);
    // Fields multiply: a few of them with two values each would make dozens of patterns.
    if (isField && members.length >= NEEDED.usually && differOnlyInFields(rule, members)) return true;
    return variety(seen, isField ? weightInField : weightOf) >= neededAt(rule, place, steady);
  });
}

/** The rule that covers two shapes of one length, unless they have too little in common. */
function overlay(one: Shape, other: Shape): Shape | undefined {
  if (one.length !== other.length) return undefined;
  const rule: string[] = [];
  let constants = 0;
  let wildcards = 0;
  for (const [place, token] of one.entries()) {
    const facing = other[place] as string;
    if (token !== facing && !(canVary(token, one[place - 1]) && canVary(facing, other[place - 1])))
      return undefined;
    const common = token === facing ? token : ANY_WORD;
    rule.push(common);
    if (isConstant(common)) constants++;
    // A key vouches for its value.
    if (common === ANY_WORD && !isKey(one[place - 1])) wildcards++;
  }
  return rule.includes(ANY_WORD) && constants >= Math.min(wildcards * 2 - 1, wildcards + 1)
    ? rule
    : undefined;
}

/** Finds places where single words vary, as in `Invalid user ? from #`. */
export function widenWords(line: Line, neighbours: Neighbour[]): Line | undefined {
  const alike: Neighbour[] = [{ shape: line.shape, steady: false }];
  const rules = new Map<string, Shape>();
  for (const neighbour of neighbours) {
    const rule = overlay(line.shape, neighbour.shape);
    if (!rule) continue;
    alike.push(neighbour);
    rules.set(rule.join(' '), rule);
  }
  const shape = [...rules.values()]
    .sort((a, b) => a.filter(isWildcard).length - b.filter(isWildcard).length)
    .find((rule) =>
      everyPlaceVaries(
        rule,
        alike.filter((member) => covers(rule, member.shape)),
      ),
    );
  return shape && { ...line, shape };
}
