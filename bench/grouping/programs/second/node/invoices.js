import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { readFile } from 'node:fs/promises';
import { gunzipSync } from 'node:zlib';

export function invalidDate(order) {
  return new Date(`due ${order.slug}x`.replace(/\d/g, '')).toISOString();
}

export function unknownCurrency(order) {
  return new Intl.NumberFormat('en', { style: 'currency', currency: order.slug }).format(order.amount);
}

export function fractionalCents(order) {
  return BigInt(order.id + 0.5);
}

export function userTextAsPattern(order) {
  return new RegExp(order.count % 2 ? `(${order.name}` : `*${order.login}`);
}

export function circularInvoice(order) {
  const invoice = { [order.login]: {} };
  invoice[order.login].invoice = invoice;
  return JSON.stringify(invoice);
}

export function frozenInvoice(order) {
  const invoice = Object.freeze({});
  invoice[order.login] = order.amount;
}

export function hashesTheWrongThing(order) {
  return createHash('sha256').update([order.id, undefined, order][order.count % 3]);
}

export function notCompressed(order) {
  return gunzipSync(Buffer.from(order.email));
}

export function totalsDisagree(order) {
  assert.equal(order.amount, order.id);
}

export function buyersDisagree(order) {
  assert.deepEqual({ name: order.name }, { name: order.login });
}

export function nobodyListens(order) {
  new EventEmitter().emit('error', new Error(`Printer ${order.login} in ${order.city} jammed`));
}

export async function templateMissing(order) {
  return await readFile(`templates/${order.slug}.html`);
}
