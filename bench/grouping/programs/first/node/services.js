import { readFileSync } from 'node:fs';
import { acquire, query } from 'pool';

async function request(path) {
  const response = await fetch(path);
  if (!response.ok) throw new Error(`Request to ${path} failed with ${response.status}`);
  return response;
}

export async function rejectedByTheApi(order) {
  await request(`${order.api}/400/orders/${order.id}`);
}

export async function gatewayTimesOut(order) {
  await request(`${order.api}/504/orders/${order.id}`);
}

export async function connectionDropped(order) {
  await request(`${order.api}/drop/orders/${order.id}`);
}

function loadSettings(read) {
  try {
    return JSON.parse(read());
  } catch (cause) {
    throw new Error('Could not load the settings', { cause });
  }
}

export function settingsMissing(order) {
  return loadSettings(() => readFileSync(`settings/${order.login}.json`, 'utf8'));
}

export function settingsMalformed(order) {
  return loadSettings(() => ['', `<html>${order.name}`, `{"a": ${order.id}`][order.count % 3]);
}

function run(sql, failure) {
  return query(sql, failure);
}

export function duplicateEmail(order) {
  run('insert', { code: '23505', message: `Key (email)=(${order.email}) already exists.` });
}

export function deadlock(order) {
  run('update', { code: '40P01', message: `Process ${order.id} waits for ShareLock` });
}

export async function poolExhausted(order) {
  await acquire(order.id);
}
