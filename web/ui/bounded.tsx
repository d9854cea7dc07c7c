import { type ReactNode, useState } from 'react';
import { clip, formatCount } from './format.ts';

/** Text of any length. It starts short and grows tenfold on request, so that a huge value costs nothing unseen. */
export function LongText({ text, first = 600 }: { text: string; first?: number }): ReactNode {
  const [most, setMost] = useState(first);
  return (
    <>
      {clip(text, most)}
      {text.length > most && (
        <button type="button" className="more-text link" onClick={() => setMost(most * 10)}>
          {formatCount(text.length - most)} more characters
        </button>
      )}
    </>
  );
}

/** The first few of a list, and a button that shows more of it. */
export function useFirst<T>(all: T[], first: number): [shown: T[], more: ReactNode] {
  const [most, setMost] = useState(first);
  const step = Math.min(all.length - most, 200);
  const more = step > 0 && (
    <button type="button" className="more-rows" onClick={() => setMost(most + step)}>
      Show {step} more{step < all.length - most && ` of ${formatCount(all.length - most)}`}
    </button>
  );
  return [all.slice(0, most), more];
}
