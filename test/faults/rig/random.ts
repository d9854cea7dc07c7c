import { hash } from 'node:crypto';

/** The same choices for the same seed. */
export function createRandom(seed) {
  let drawn = 0;
  const fraction = () => Number.parseInt(hash('sha1', `${seed}:${drawn++}`).slice(0, 8), 16) / 2 ** 32;
  const between = (least, most) => least + Math.floor(fraction() * (most - least + 1));
  return {
    between,
    chance: (share) => fraction() < share,
    pick: (items) => items[between(0, items.length - 1)],
    shuffle: (items) =>
      items
        .map((item) => ({ item, place: fraction() }))
        .sort((a, b) => a.place - b.place)
        .map(({ item }) => item),
  };
}
