function tally(values: readonly unknown[]): Map<unknown, number> {
  const counts = new Map<unknown, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

/** The share of lines whose group has exactly the lines of their true group. */
export function groupingAccuracy(labels: readonly string[], groups: readonly (string | number)[]): number {
  const pairs = labels.map((label, line) => `${label}\n${groups[line]}`);
  const [byLabel, byGroup, byPair] = [tally(labels), tally(groups), tally(pairs)];
  const right = pairs.filter((pair, line) => {
    const shared = byPair.get(pair);
    return shared === byLabel.get(labels[line]) && shared === byGroup.get(groups[line]);
  });
  return right.length / labels.length;
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
