import { z } from 'zod';
import { readTime } from '../time.ts';
import { LEVELS, readLevel } from './level.ts';
import { type Exception, type Fields, isFields } from './record.ts';

/** Many clients write null for a field they do not have. */
function optional<T>(schema: z.ZodType<T>): z.ZodType<T | undefined> {
  return schema
    .nullable()
    .transform((value) => value ?? undefined)
    .optional();
}

function read<I, O>(input: z.ZodType<I>, reader: (value: I) => O | undefined, error: string): z.ZodType<O> {
  return input.transform(reader).refine((value) => value !== undefined, error) as z.ZodType<O>;
}

const nothing = z.null().transform(() => undefined);
const scalar = z.union([z.string(), z.number()], 'must be text or a number');
// As a union, the usual case passes through no transform.
const text = z
  .union([z.string(), z.number().transform(String), nothing], 'must be text or a number')
  .optional();
const lines = optional(z.array(z.string()));
const flag = z.union([z.boolean(), nothing], 'must be true or false').optional();
const number = z.union([z.number(), nothing], 'must be a number').optional();
const fields = z.union([z.custom<Fields>(isFields), nothing], 'must be an object').optional();
const level = optional(read(z.string(), readLevel, `must be one of ${LEVELS.join(', ')}`));
const time = read(scalar, readTime, 'must be an ISO 8601 time or an epoch');

function readStatus(value: string | number): number | undefined {
  const status = Number(value);
  return value !== '' && Number.isInteger(status) && status >= 0 && status <= 999 ? status : undefined;
}

const frame = z.object({
  file: text,
  function: text,
  module: text,
  line: number,
  column: number,
  inApp: flag,
  source: text,
  before: lines,
  after: lines,
  locals: fields,
  debugId: text,
});

/** Anything can be a cause. It is checked by a call of its own, since zod cannot compile a recursive schema. */
const thrown = z.unknown().transform((value, context): Exception => {
  if (!isFields(value)) return { message: typeof value === 'string' ? value : JSON.stringify(value) };
  const { data, error } = compiledException.safeParse(value);
  for (const { path, message } of error?.issues ?? []) context.addIssue({ code: 'custom', path, message });
  return data ?? {};
});

const exception: z.ZodType<Exception> = z.object({
  type: text,
  message: text,
  code: text,
  stack: text,
  frames: optional(z.array(frame)),
  cause: optional(thrown),
  errors: optional(z.array(thrown)),
  properties: fields,
  handled: flag,
});
const compiledException = z.compile(exception);

const shape = {
  id: optional(z.string().min(1).max(128)),
  time: optional(time),
  level,
  logger: text,
  message: text,
  template: text,
  status: optional(read(scalar, readStatus, 'must be a status code from 0 to 999')),
  attributes: fields,
  exception: optional(exception),
  request: optional(
    z.object({
      method: text,
      url: text,
      route: text,
      headers: fields,
      body: z.unknown().optional(),
      ip: text,
      durationMs: number,
    }),
  ),
  user: optional(z.looseObject({ id: text, email: text })),
  environment: text,
  release: text,
  host: text,
  runtime: optional(z.object({ name: text, version: text })),
  requestId: text,
  traceId: text,
  spanId: text,
  fingerprint: optional(z.array(scalar.transform(String))),
  breadcrumbs: optional(
    z.array(
      z.object({
        time: optional(time.transform((ms) => new Date(ms).toISOString())),
        level,
        logger: text,
        message: text,
        attributes: fields,
      }),
    ),
  ),
  replayed: flag,
  masked: optional(z.array(z.object({ path: z.string(), rule: z.string() }))),
  trimmed: flag,
};

export const RECORD_FIELDS: ReadonlySet<string> = new Set(Object.keys(shape));

/** A record as it is sent. */
export const wireRecord = z.compile(z.object(shape));
