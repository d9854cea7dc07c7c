import { execFileSync } from 'node:child_process';
import { mkdir } from 'node:fs/promises';
import { gunzipSync } from 'node:zlib';
import { acquire } from 'pool';

class BookingError extends Error {
  constructor(code, message) {
    super(message);
    this.code = code;
  }
}

function book({ step, login, city, name, count }) {
  if (step === 1) throw new BookingError('FULL', `${city} has no room for ${count} guests`);
  if (step === 2) throw new BookingError('CLASH', `${name} already booked this night`);
  if (step === 3) throw new Error(`guest ${login} exceeded the booking limit`);
  throw new Error(`guest ${login} exceeded the payment deadline`);
}

export const hotelFull = [book, (order) => ({ ...order, step: 1 })];
export const bookedTwice = [book, (order) => ({ ...order, step: 2 })];
export const overLimit = [book, (order) => ({ ...order, step: 3 })];
export const paidLate = [book, (order) => ({ ...order, step: 4 })];

async function askRates({ api, status, uuid }) {
  const response = await fetch(`${api}/${status}/rates/${uuid}`);
  throw new Error(`GET /rates/${uuid} -> ${response.status} ${response.statusText}`);
}

export const ratesThrottled = [askRates, (order) => ({ ...order, status: 429 })];
export const ratesTimeOut = [askRates, (order) => ({ ...order, status: 504 })];

export async function noFolder(order) {
  await mkdir(`/nonexistent/${order.login}/${order.slug}`);
}

export function notZipped(order) {
  return gunzipSync(Buffer.from(order.name));
}

export function noConverter(order) {
  return execFileSync('/nonexistent/convert', [`${order.slug}.png`, order.login]);
}

export async function poolIsBusy(order) {
  await acquire(order.id);
}

export function badAmount(order) {
  return BigInt(order.login);
}

export function rejectsWithText(order) {
  return Promise.reject(`calendar of ${order.email} is locked by ${order.login}`);
}

export function logsSync(order, log) {
  log.error(`Could not sync calendar ${order.slug} (owner: ${order.login}, peer ${order.ip})`);
}

export function logsExport(order, log) {
  log.error(`Could not export calendar ${order.slug} (owner: ${order.login}, peer ${order.ip})`);
}

export function logsKick(order, log) {
  log.error(`Kicked ${order.login} after ${order.count} bad attempts`);
}
