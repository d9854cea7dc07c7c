import { hash } from 'node:crypto';

const NAMES = [
  'Ada Obi',
  'Chen Wei',
  'José Núñez',
  "Mary O'Neil",
  'Priya Rao',
  'Tom Berg',
  'Yuki Sato',
  'Lena Vogt',
];
const LOGINS = [
  'ada',
  'wei',
  'jose',
  'maryo',
  'priya',
  'tberg',
  'yuki',
  'lena',
  'omar',
  'kofi',
  'ines',
  'sven',
  'noor',
];
const CITIES = [
  'Lagos',
  'Oslo',
  'São Paulo',
  'New York',
  'Pune',
  'Kyoto',
  'Lyon',
  'Accra',
  'Quito',
  'Perth',
  'Graz',
];
const COLOURS = ['red', 'teal', 'plain', 'striped', 'grey'];
const GOODS = ['mug', 'scarf', 'lamp', 'kettle', 'chair', 'rug', 'clock'];

/** The nth made-up order. No two of a run are alike, so no bug is seen twice with one input. */
export function inputNumber(n: number, api: string): object {
  const hex = hash('sha256', String(n));
  const login = LOGINS[n % LOGINS.length];
  return {
    api,
    id: Number.parseInt(hex.slice(0, 2 + (n % 4)), 16) + 1,
    uuid: hex.replace(/(.{8})(.{4})(.{4})(.{4})(.{12}).*/, '$1-$2-$3-$4-$5'),
    count: (n % 7) + 1,
    amount: Number.parseInt(hex.slice(8, 12), 16) / 100 + 1,
    name: NAMES[n % NAMES.length],
    login,
    email: `${login}@example.com`,
    city: CITIES[n % CITIES.length],
    slug: `${COLOURS[n % COLOURS.length]}-${GOODS[n % GOODS.length]}`,
    ip: n % 2 ? `203.0.113.${n}` : `2001:db8::${hex.slice(0, 4)}`,
  };
}
