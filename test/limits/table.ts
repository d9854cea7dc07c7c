import { tokensOf } from '../docs/pages.ts';

export interface Row {
  what: string;
  /** The numbers under "Limit", in order. A size is in bytes. */
  figures: number[];
  past: string;
}

const UNITS: Record<string, number> = { KiB: 2 ** 10, MiB: 2 ** 20, GiB: 2 ** 30, million: 1e6 };

const figuresIn = (text: string) =>
  [...text.matchAll(/(\d[\d,]*)(?: (\w+))?/g)].map(
    ([, digits = '', unit = '']) => Number(digits.replaceAll(',', '')) * (UNITS[unit] ?? 1),
  );

/** The rows of docs/limits.md, without its subheadings. */
export const ROWS: Row[] = tokensOf('docs/limits.md', 'table')
  .flatMap(({ rows }) => rows.map((cells) => cells.map(({ text }) => text)))
  .flatMap(([what = '', limit, past = '']) => (limit ? { what, figures: figuresIn(limit), past } : []));
