const format = (value: number): string => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] as number;
}

export function percentile(sorted: number[], share: number): string {
  return `${format(sorted[Math.min(sorted.length - 1, Math.floor(sorted.length * share))] as number)} ms`;
}

/** Prints a figure beside its baseline, with their ratio and whether it meets its target. */
export function report(
  what: string,
  unit: string,
  own: number,
  baseline: number,
  target: { least?: number; most?: number } = {},
): void {
  const ratio = own / baseline;
  const { least = 0, most = Number.POSITIVE_INFINITY } = target;
  const aim = target.least ? `at least ${least}` : `at most ${most}`;
  const verdict =
    target.least || target.most ? `  ${ratio >= least && ratio <= most ? 'met' : 'MISSED'}: ${aim}` : '';
  console.log(
    `${what.padEnd(52)} ${format(own).padStart(8)} against ${format(baseline).padStart(8)} ${unit.padEnd(6)} ${format(ratio).padStart(7)}×${verdict}`,
  );
}
