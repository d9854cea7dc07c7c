import fc from 'fast-check';

/** These bytes, with a few changed, put in or taken out, or with their end cut off. */
export function damaged(bytes) {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('\n"{}[],09')));
  const edit = fc.tuple(
    fc.noBias(fc.nat(bytes.length)),
    fc.constantFrom(0, 1, 1, 1, 4, bytes.length),
    fc.array(byte, { maxLength: 2 }),
  );
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) =>
      edits.reduce(
        (body, [at, out, put]) =>
          Buffer.concat([body.subarray(0, at), Buffer.from(put), body.subarray(at + out)]),
        bytes,
      ),
    );
}

function pathsOf(value) {
  if (typeof value !== 'object' || value === null) return [];
  return Object.keys(value).flatMap((key) => [[key], ...pathsOf(value[key]).map((path) => [key, ...path])]);
}

const oddValue = fc.oneof(
  fc.constantFrom(
    null,
    '',
    true,
    0,
    -1,
    1e308,
    [],
    {},
    [null],
    [[]],
    { toString: 1, valueOf: 1 },
    'constructor',
    '\0\ud800',
  ),
  fc.jsonValue({ maxDepth: 2 }),
);

/** Copies of a sample, in which a few fields at any depth hold any JSON. */
export function withOddFields(sample) {
  const change = fc.tuple(fc.noBias(fc.constantFrom(...pathsOf(sample))), oddValue);
  return fc.array(change, { minLength: 1, maxLength: 8 }).map((changes) => {
    const copy = JSON.parse(JSON.stringify(sample));
    // The deepest go first, while their paths still lead somewhere.
    for (const [path, value] of changes.toSorted(([a], [b]) => b.length - a.length))
      path.slice(0, -1).reduce((parent, key) => parent[key], copy)[path.at(-1)] = value;
    return JSON.parse(JSON.stringify(copy));
  });
}
