/** Whether `pattern` matches all of `text`, in any letter case. `*` stands for anything. It never backtracks. */
export function matchesGlob(pattern: string, text: string): boolean {
  const [first = '', ...pieces] = pattern.toLowerCase().split('*');
  const subject = text.toLowerCase();
  const last = pieces.pop();
  if (last === undefined) return subject === first;
  if (!subject.startsWith(first)) return false;
  let position = first.length;
  for (const piece of pieces) {
    const found = subject.indexOf(piece, position);
    if (found < 0) return false;
    position = found + piece.length;
  }
  return subject.length - last.length >= position && subject.endsWith(last);
}
