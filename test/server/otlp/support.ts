import wire from 'protobufjs/minimal.js';

/** Plain JSON as an `AnyValue`. */
export function anyValue(value) {
  if (typeof value === 'string') return { stringValue: value };
  if (typeof value === 'boolean') return { boolValue: value };
  if (typeof value === 'number')
    return Number.isSafeInteger(value) ? { intValue: String(value) } : { doubleValue: value };
  if (Array.isArray(value)) return { arrayValue: { values: value.map(anyValue) } };
  return value === null ? {} : { kvlistValue: { values: keyValues(value) } };
}

export const keyValues = (fields) =>
  Object.entries(fields).map(([key, value]) => ({ key, value: anyValue(value) }));

export const exportOf = (logRecords, resource = {}) => ({
  resourceLogs: [
    { resource: { attributes: keyValues(resource) }, scopeLogs: [{ scope: { name: 'shop' }, logRecords }] },
  ],
});

/** One protobuf field that holds text or a message. */
export function sized(number, ...parts) {
  const content = Buffer.concat(parts.map((part) => Buffer.from(part)));
  return Buffer.from(
    wire.Writer.create()
      .uint32((number << 3) | 2)
      .bytes(content)
      .finish(),
  );
}

/** A protobuf export of records, each given as its bytes. */
export const protobufOf = (...records) => sized(1, sized(2, ...records.map((record) => sized(2, record))));
