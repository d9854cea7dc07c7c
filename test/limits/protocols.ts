import wire from 'protobufjs/minimal.js';
import { expect } from 'vitest';
import { jsonList, letters, MIB, many, nest, type Proofs, type Trial } from './trial.ts';

const toSentry = (t: Trial, envelope: string) => t.post(envelope, `/api/${t.project.id}/envelope/`);

const toOtlp = (t: Trial, logs: string, resource = {}) =>
  t.post(
    `{"resourceLogs":[{"resource":${JSON.stringify(resource)},"scopeLogs":[{"logRecords":${logs}}]}]}`,
    '/v1/logs',
  );

const inProtobuf = (t: Trial, body: Buffer) =>
  t.post(body, '/v1/logs', { 'content-type': 'application/x-protobuf' });

/** A protobuf message within the fields of these numbers, outermost first. */
const within = (numbers: number[], message: unknown) =>
  numbers.reduceRight(
    (inner, number) =>
      Buffer.from(
        wire.Writer.create()
          .uint32((number << 3) | 2)
          .bytes(inner)
          .finish(),
      ),
    message as Buffer,
  );

export const protocols: Proofs = {
  async 'A Sentry envelope'(t, items, logs) {
    await t.bound(items, 'items', (count) => toSentry(t, `{}\n${'{"type":"session"}\n{}\n'.repeat(count)}`));
    await t.bound(logs, 'records', (count) =>
      toSentry(t, `{}\n{"type":"log"}\n{"items":${jsonList('{"body":"x"}', count)}}`),
    );
  },

  async 'A header line of a Sentry envelope'(t, bytes) {
    const header = (size: number) => `{${' '.repeat(size - 2)}}\n`;
    t.taken(await toSentry(t, `${header(bytes)}${header(bytes)}{}`));
    t.refused(await toSentry(t, header(bytes + 1)), `${bytes / 1024} KiB`);
    t.refused(await toSentry(t, `{}\n${header(bytes + 1)}{}`), `${bytes / 1024} KiB`);
  },

  async 'A Sentry event'(t, exceptions, frames, breadcrumbs) {
    const members = many(exceptions, () => ({
      type: 'Error',
      mechanism: { source: 'errors[0]', parent_id: 0 },
    }));
    const stacktrace = { frames: many(frames + 1, (lineno) => ({ filename: 'cart.js', lineno })) };
    const sent = {
      exception: [...members, { type: 'AggregateError', mechanism: { exception_id: 0 }, stacktrace }],
      breadcrumbs: many(breadcrumbs + 1, () => ({ message: 'x' })),
    };
    t.taken(await toSentry(t, `{}\n{"type":"event"}\n${JSON.stringify(sent)}`));
    await t.settle();
    const [{ exception, ...event }] = await t.events(t.project);
    const kept = [exception.errors.length + 1, exception.frames.length, event.breadcrumbs.length];
    expect(kept).toEqual([exceptions, frames, breadcrumbs]);
  },

  async 'An OTLP export'(t, records, messages, copied) {
    t.refused(await toOtlp(t, jsonList('{}', records + 1)), `${records} records`);

    const empty = Buffer.alloc(2 * (messages + 1), within([1], Buffer.alloc(0)));
    t.refused(await inProtobuf(t, empty), `${messages / 1e6} million`);

    const resource = { attributes: [{ key: 'a', value: { stringValue: letters(MIB) } }] };
    t.refused(await toOtlp(t, jsonList('{}', copied / MIB), resource), `${copied / MIB} MiB`);
  },

  async 'Nesting in an OTLP value'(t, levels) {
    for (const lists of [levels - 1, levels, 1000]) {
      const body = nest(lists, (value) => ({ arrayValue: { values: [value] } }), { stringValue: 'core' });
      t.taken(await toOtlp(t, JSON.stringify([{ body }])));
      const encoded = nest(lists, (value) => within([5, 1], value), within([1], Buffer.from('core')));
      t.taken(await inProtobuf(t, within([1, 2, 2, 5], encoded)));
    }
    await t.settle();
    const cores = (await t.events(t.project)).map(({ message }) => /\w[\w ]*/.exec(message)?.[0]);
    expect(cores).toEqual([...many(4, () => 'too deep'), 'core', 'core']);
  },
};
