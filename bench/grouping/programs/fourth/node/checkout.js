import { readFile } from 'node:fs/promises';
import { query } from 'pool';

function checkout(basket) {
  if (basket.lines.length === 0) throw new Error('Cannot check out');
  if (!basket.address) throw new Error('Cannot check out');
  if (basket.blocked) throw new Error(`Customer ${basket.login} is blocked`);
  if (basket.closed) throw new Error(`Shop in ${basket.city} is closed`);
  return basket.coupon.code + basket.address.zip.trim();
}
const filled = (order, more) => ({ ...order, lines: [1], address: {}, ...more });

export const emptyBasket = [checkout, (order) => filled(order, { lines: [] })];
export const noAddress = [checkout, (order) => filled(order, { address: null })];
export const blockedCustomer = [checkout, (order) => filled(order, { blocked: true })];
export const closedShop = [checkout, (order) => filled(order, { closed: true })];
export const noCoupon = [checkout, filled];
export const noZip = [checkout, (order) => filled(order, { coupon: {} })];

async function callPartner({ api, status, slug }) {
  const response = await fetch(`${api}/${status}/goods/${slug}`);
  if (!response.ok) throw new Error(`Partner answered ${response.status} for ${response.url}`);
}

export const partnerRefuses = [callPartner, (order) => ({ ...order, status: 403 })];
export const partnerIsDown = [callPartner, (order) => ({ ...order, status: 503 })];

async function loadProfile({ login, text }) {
  try {
    return JSON.parse(text ?? (await readFile(`/nonexistent/profiles/${login}.json`)));
  } catch (cause) {
    throw new Error(`Could not load the profile of ${login}`, { cause });
  }
}

export const profileMissing = [loadProfile, (order) => order];
export const profileCorrupt = [loadProfile, (order) => ({ ...order, text: `${order.city} ${order.id}` })];

function saveCustomer(failure) {
  return query('insert into customers', failure);
}
const violates = (code, text) => [saveCustomer, () => ({ code, message: text })];

export const emailTaken = violates(
  '23505',
  'duplicate key value violates unique constraint "customers_email_key"',
);
export const phoneTaken = violates(
  '23505',
  'duplicate key value violates unique constraint "customers_phone_key"',
);
export const badCustomerId = [
  saveCustomer,
  (order) => ({ code: '22P02', message: `invalid input syntax for type uuid: "${order.login}"` }),
];

function ensure(condition, message) {
  if (!condition) throw new Error(message);
}

export function negativeStock(order) {
  ensure(order.count < 0, `stock of ${order.slug} went negative`);
}

export function noOwner(order) {
  ensure(order.owner, `workspace ${order.login} has no owner`);
}

function walk(node, depth) {
  if (depth === 0) return node.parent.label;
  return depth % 2 ? walk(node, depth - 1) : [node].map((child) => walk(child, depth - 1));
}

export function deepCategory(order) {
  return walk({}, order.count * 2 - 2);
}

export function mailBounces(order) {
  throw new Error(`Mail to ${order.email} bounced at mx.${order.login}.example after ${order.amount}s`);
}

export function unknownTenant(order) {
  throw new RangeError(`unknown tenant ${order.login}`);
}

export function badLink(order) {
  return new URL(`${order.login}/${order.slug}`);
}

export function throwsText(order) {
  throw `no seat left for ${order.name}`;
}

export function throwsObject(order) {
  throw { code: 'OVER_QUOTA', message: `account ${order.login} is over its quota` };
}

export function logsTemplate(order, log) {
  log.error('Refund for {login} was declined', { login: order.login });
}

export function logsText(order, log) {
  log.error(`Webhook to https://${order.login}.example/hook failed ${order.count} times`);
}

export function logsLogin(order, log) {
  log.error(`Password reset failed for user ${order.login}`);
}

export function logsCacheDown(order, log) {
  log.error(`Lost the connection to redis after ${order.id} ms`);
}

export function logsDatabaseDown(order, log) {
  log.error(`Lost the connection to postgres after ${order.id} ms`);
}

export async function noMirror(order) {
  const mirrors = Array.from({ length: order.count }, (_, n) => `mirror${n}.${order.login}.example`);
  await Promise.any(mirrors.map((host) => Promise.reject(new Error(`${host} is out of date`))));
}
