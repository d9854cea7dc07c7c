/** Made-up logs, written by a model, in which the statement behind each line is known. */

export function seeded(seed: number) {
  let state = seed;
  const next = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const int = (below: number) => Math.floor(next() * below);
  const pick = <T>(items: readonly T[]) => items[int(items.length)] as T;
  const from = (alphabet: string, length: number) =>
    Array.from({ length }, () => pick([...alphabet])).join('');
  const word = () => from('ghjkmnpqrstvwxz', 1) + from('abcdefghijklmnopqrstuvwxyz', 5) + from('kqxz', 1);
  return { int, pick, from, word, junk: () => Array.from({ length: 4 + int(8) }, word).join(' ') };
}

const FIRST = 'Ada Bela Chen Dario Esra Farid Greta Hugo Ines Jonas Kira Luis Mona Nils Olga Zoë'.split(' ');
const LAST = "Abara Berg Costa Dietz Endo Fofana Gill Haas Ito Jung Kaya Lund Moss O'Neil Park Roy".split(
  ' ',
);
const CITIES = [
  'Lyon',
  'Oslo',
  'Porto',
  'Kyoto',
  'Lagos',
  'New Delhi',
  'San Jose',
  'Cape Town',
  'Graz',
  'Quito',
];
const GOODS = 'red wool socks kettle oak desk lamp linen shirt garden hose rain coat tea mug bike bell'.split(
  ' ',
);

export function shopLog(seed: number, lines: number) {
  const { int, pick, from } = seeded(seed);
  const hex = (length: number) => from('0123456789abcdef', length);
  const uuid = () => [8, 4, 4, 4, 12].map(hex).join('-');
  const ip = () => pick([`10.${int(255)}.${int(255)}.${int(255)}`, `2001:db8::${hex(4)}:${hex(4)}`]);
  const user = () => pick(FIRST).toLowerCase() + pick(['', '', '', `${int(99)}`, '_x']);
  const name = () => `${pick(FIRST)} ${pick(LAST)}`;
  const time = () => pick([`${int(900)}ms`, `${int(90) / 10} s`, `${int(9)} minutes`]);
  const path = () =>
    pick(['/', '/cart', `/orders/${int(999)}`, `/search?q=${pick(GOODS)}&page=2`, '/app.css']);
  const goods = () => Array.from({ length: 1 + int(4) }, () => pick(GOODS)).join(' ');
  const token = () => from('abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789', 14);
  const agent = () => pick(['curl/8.4.0', 'Mozilla/5.0 (X11; Linux x86_64) Firefox/130.0', '-']);
  const access = (method: string) => () =>
    `${ip()} - - [${1 + int(28)}/${pick(['Jan', 'May'])}/2026:10:${int(60)}:00 +0000] "${method} ${path()} HTTP/1.1" ${pick([200, 404])} ${int(9999)} "-" "${agent()}"`;
  const statements = [
    () => `User ${user()} logged in from ${ip()}`,
    () => `User ${user()} logged out`,
    () => `Wrong password for ${user()} from ${ip()}`,
    () => `Wrong password for unknown account ${user()} from ${ip()}`,
    () => `Order ${int(99999)} placed by ${name()} for $${int(500)}.${int(99)}`,
    () =>
      `Order ${int(99999)} shipped to ${pick(CITIES)} with ${pick(['dhl', 'ups', 'fedex', 'postnord', 'gls'])}`,
    () => `Order ${int(99999)} cancelled`,
    () => `Order ${int(99999)} refunded`,
    () => `Payment pi_${token()} succeeded in ${time()}`,
    () => `Payment pi_${token()} failed in ${time()}`,
    () => `Sent receipt to ${user()}@${pick(['example.com', 'mail.example.org'])}`,
    () => `Search for ${goods()} returned ${int(50)} results`,
    () => `No product matches "${goods()}"`,
    () => `Cache hit for key product:${int(999)}`,
    () => `Cache miss for key product:${int(999)}`,
    () => `Job ${uuid()} started on queue ${pick(['mail', 'thumbnails', 'invoices'])}`,
    () => `Job ${uuid()} finished after ${time()}`,
    () => `Reserved items [${Array.from({ length: 1 + int(9) }, () => int(999)).join(', ')}]`,
    () =>
      `Uploaded ${pick(GOODS)}.${pick(['png', 'jpeg', 'pdf'])} (${int(900)} ${pick(['bytes', 'kB', 'MB'])})`,
    () => `Webhook body was ${JSON.stringify({ [pick(GOODS)]: int(9), note: goods() })}`,
    () => `level=info msg="cart updated" user=${user()} plan=${pick(['free', 'pro'])} items=${int(9)}`,
    () => `level=info msg="cart emptied" user=${user()} plan=${pick(['free', 'pro'])} items=${int(9)}`,
    () => JSON.stringify({ level: 'info', msg: 'stock checked', sku: pick(GOODS), left: int(99) }),
    () => JSON.stringify({ level: 'info', msg: 'stock ordered', sku: pick(GOODS), left: int(99) }),
    () => `Connected to ${pick(['db.shop.internal', 'replica-2', '10.0.0.7', 'localhost'])}:5432`,
    () => `Rate limit reached by ${name()}`,
    () => `Session ${token()} expired at ${new Date(int(2e9) * 1000).toUTCString()}`,
    () => `用户${int(999)}登录成功`,
    () => `用户${int(999)}登录失败`,
    ...['parse', 'encode', 'compress', 'sign', 'publish'].map(
      (verb) => () => `Failed to ${verb} invoice ${int(999)}`,
    ),
    ...['cache', 'scheduler', 'server', 'worker', 'database'].map(
      (part) => () => `Shutting down the ${part}`,
    ),
    access('GET'),
    access('POST'),
  ];
  const chosen = Array.from({ length: lines }, () => int(statements.length));
  return {
    labels: chosen.map(String),
    messages: chosen.map((index) => (statements[index] as () => string)()),
  };
}
