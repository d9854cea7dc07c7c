import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { query } from 'pool';

export function unknownZone(order) {
  return new Date().toLocaleString('en', { timeZone: `Earth/${order.city}` });
}

export function negativePadding(order) {
  return ' '.repeat(-order.count);
}

export function lightestOfNone(order) {
  return [order].filter((parcel) => parcel.packed).reduce((a, b) => (a.weight < b.weight ? a : b));
}

export function pathFromANumber(order) {
  return join('labels', order.count % 2 ? order.id : null);
}

export function folderWithoutParent(order) {
  mkdirSync(`labels/${order.city}/${order.login}`);
}

export function printerIsNotInstalled(order) {
  execFileSync(`./print-${order.slug}`);
}

export async function streamStageFails(order) {
  await pipeline(Readable.from([order]), async (parcels) => {
    for await (const parcel of parcels) parcel.weigh();
  });
}

function select(column, order) {
  return query(`select ${column} where id = ${order.id}`, {
    code: '42703',
    message: `column "${column}" does not exist`,
  });
}

export function carrierColumnMissing(order) {
  return select('carrier', order);
}

export function weightColumnMissing(order) {
  return select('weight', order);
}

function reject(reason) {
  throw new Error(`Parcel rejected: ${reason}`);
}

export function tooHeavy(order) {
  reject(`${order.amount} kg is over the limit`);
}

export function noAddress(order) {
  reject(`nobody lives at ${order.id} Main Street, ${order.city}`);
}

export async function carrierThrottles(order) {
  const { status, statusText } = await fetch(`${order.api}/429/${order.uuid}`);
  throw new Error(`${status} ${statusText} while booking for ${order.login}`);
}
