import { type RawBuilder, sql } from 'kysely';
import { LEVELS, type Level, levelRank } from '../records/level.ts';
import type { LogRecord } from '../records/record.ts';
import { matcher } from '../search/match.ts';
import { bloomNeeds, isMet, lineNeeds, type Need, wordNeeds } from '../search/needs.ts';
import type { Search } from '../search/parse.ts';
import type { StatusRange } from '../search/status.ts';
import { fold } from '../search/words.ts';
import { KINDS, type Kind, type Series, type StoredEvent, seriesOf } from './event.ts';
import { hashField, withAncestors } from './series.ts';

/** Which of a project's events are meant. Every part that is given must hold. */
export interface EventFilter {
  kind?: Kind;
  /** By the record's own time: from this millisecond, up to but not including `to`. */
  from?: number;
  to?: number;
  /** That logger and those below it. */
  logger?: string;
  /** That level and above. */
  level?: Level;
  status?: StatusRange;
  environment?: string;
  release?: string;
  host?: string;
  /** Ids as they were stored. */
  issueIds?: number[];
  patternIds?: number[];
  /** Deleted issues, whose events are still being removed. */
  hiddenIssueIds?: number[];
  /** Only events stored after the first `seq`, up to and including the second. */
  seqs?: [number, number];
  id?: string;
  requestId?: string;
  traceId?: string;
  search?: Search;
}

const EXACT_SERIES_FIELDS = ['environment', 'release', 'host'] as const;
const EXACT_RECORD_FIELDS = ['id', 'requestId', 'traceId'] as const;
const MAX_BLOOM_CHOICES = 16;

/** One filter, in the forms that each layer of storage can test, from the coarsest to the finest. */
export interface Selection {
  kinds: Kind[];
  from: number;
  to: number;
  seqs?: [number, number];
  block: Need<number>;
  series: (series: Series) => boolean;
  /** Unset when series and time decide alone, so that rollups and keys can answer. */
  record?: { line: (json: string) => boolean; parsed: (record: LogRecord) => boolean };
}

export function select(filter: EventFilter): Selection {
  return {
    kinds: KINDS.filter((kind) => (filter.kind ?? kind) === kind && (kind === 'error' || canBeLog(filter))),
    from: filter.from ?? Number.MIN_SAFE_INTEGER,
    to: filter.to ?? Number.MAX_SAFE_INTEGER,
    seqs: filter.seqs,
    block: blockNeeds(filter),
    series: seriesTest(filter),
    record: recordTest(filter),
  };
}

/** Tests events in memory, by the same rules as a query. */
export function eventTest(filter: EventFilter): (event: StoredEvent) => boolean {
  const { kinds, from, to, seqs, series, record } = select(filter);
  return (event) =>
    kinds.includes(event.issueId === null ? 'log' : 'error') &&
    event.record.time >= from &&
    event.record.time < to &&
    (!seqs || (event.seq > seqs[0] && event.seq <= seqs[1])) &&
    series(seriesOf(event)) &&
    (record?.parsed(event.record) ?? true);
}

function canBeLog({ level = 'debug', issueIds }: EventFilter): boolean {
  return levelRank(level) < levelRank('error') && !issueIds;
}

function seriesTest(filter: EventFilter): Selection['series'] {
  const { logger, level, status } = filter;
  const issues = filter.issueIds && new Set<number | null>(filter.issueIds);
  const patterns = filter.patternIds && new Set<number | null>(filter.patternIds);
  const hidden = new Set<number | null>(filter.hiddenIssueIds);
  return (series) =>
    (!logger || series.logger === logger || series.logger.startsWith(`${logger}.`)) &&
    (!level || levelRank(series.level) >= levelRank(level)) &&
    (!status || (series.status !== null && series.status >= status.least && series.status <= status.most)) &&
    EXACT_SERIES_FIELDS.every((field) => filter[field] === undefined || filter[field] === series[field]) &&
    (issues?.has(series.issueId) ?? true) &&
    (patterns?.has(series.patternId) ?? true) &&
    !hidden.has(series.issueId);
}

/** `seriesTest`, for rollup rows. */
export function seriesCondition(filter: EventFilter): RawBuilder<boolean> {
  const { logger, level, status, issueIds, patternIds, hiddenIssueIds } = filter;
  const parts = [
    sql`true`,
    logger && sql`(logger = ${logger} or starts_with(logger, ${`${logger}.`}))`,
    level && sql`level >= ${levelRank(level)}`,
    status && sql`status between ${status.least} and ${status.most}`,
    ...EXACT_SERIES_FIELDS.map(
      (field) => filter[field] !== undefined && sql`${sql.ref(field)} = ${filter[field]}`,
    ),
    issueIds && sql`issue_id = any(${issueIds})`,
    patternIds && sql`pattern_id = any(${patternIds})`,
    hiddenIssueIds?.length && sql`(issue_id is null or issue_id <> all(${hiddenIssueIds}))`,
  ];
  return sql`${sql.join(parts.filter(Boolean), sql` and `)}`;
}

function recordTest(filter: EventFilter): Selection['record'] {
  const exact = EXACT_RECORD_FIELDS.filter((field) => filter[field] !== undefined);
  if (exact.length === 0 && !filter.search) return undefined;
  const exactJson = exact.map((field) => JSON.stringify(filter[field]));
  const matches = filter.search && matcher(filter.search);
  const needs = filter.search && lineNeeds(filter.search);
  return {
    line: (json) =>
      exactJson.every((value) => json.includes(value)) &&
      (!needs || isMet(needs, (piece) => piece.test(json))),
    parsed: (record) =>
      exact.every((field) => record[field] === filter[field]) && (matches?.(record) ?? true),
  };
}

function blockNeeds(filter: EventFilter): Need<number> {
  const { logger, level, status, search } = filter;
  const all: Need<number>[] = search ? [bloomNeeds(search)] : [];
  const oneOf = (
    field: Parameters<typeof hashField>[0],
    values: (string | number | undefined)[] | undefined,
  ): void => {
    if (!values || values.includes(undefined) || values.length > MAX_BLOOM_CHOICES) return;
    all.push({ any: values.map((value) => ({ has: hashField(field, value as string | number) })) });
  };

  for (const field of EXACT_RECORD_FIELDS) {
    all.push(...wordNeeds({ text: fold(filter[field] ?? ''), openStart: false, openEnd: false }));
  }
  for (const field of EXACT_SERIES_FIELDS) oneOf(field, [filter[field]]);
  if (logger) oneOf('logger', withAncestors(logger).slice(-1));
  if (level && level !== 'debug') oneOf('level', LEVELS.slice(levelRank(level)));
  if (status && status.least === status.most) oneOf('status', [status.least]);
  else if (status) oneOf('statusClass', [Math.floor(status.least / 100)]);
  oneOf('issueId', filter.issueIds);
  oneOf('patternId', filter.patternIds);
  return { all };
}
