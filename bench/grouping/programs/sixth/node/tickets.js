import { strictEqual } from 'node:assert';
import { createDecipheriv } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { query } from 'pool';

function assign({ step, login, name, id, email }) {
  if (step === 1) throw new Error(`Ticket #${id} is already assigned to ${login}`);
  if (step === 2) throw new Error(`Agent ${name} <${email}> is on leave`);
  throw new Error(`No queue matches ${login}`);
}

export const alreadyAssigned = [assign, (order) => ({ ...order, step: 1 })];
export const onLeave = [assign, (order) => ({ ...order, step: 2 })];
export const noQueue = [assign, (order) => order];

async function notify({ api, status, login }) {
  try {
    const response = await fetch(`${api}/${status}/hooks/${login}`);
    throw new Error(`unexpected status code: ${response.status}`);
  } catch (cause) {
    throw new Error(`Notifying ${login} failed: ${cause.message}`, { cause });
  }
}

export const hookGone = [notify, (order) => ({ ...order, status: 404 })];
export const hookBroken = [notify, (order) => ({ ...order, status: 502 })];
export const hookHangsUp = [notify, (order) => ({ ...order, status: 'none' })];

function store(failure) {
  return query('update tickets', failure);
}

export const deadlocks = [store, () => ({ code: '40P01', message: 'deadlock detected' })];
export const subjectTooLong = [
  store,
  () => ({ code: '22001', message: 'value too long for type character varying(80)' }),
];

export function noAttachments(order) {
  return readdirSync(`/nonexistent/${order.uuid}/${order.name}`);
}

export function shortKey(order) {
  return createDecipheriv('aes-256-cbc', order.login, Buffer.alloc(16));
}

export function wrongTotal(order) {
  strictEqual(order.amount, -order.count);
}

export function badDueDate(order) {
  return new Date(order.login).toISOString();
}

export function logsBreach(order, log) {
  log.error(`SLA breached for ticket ${order.id} (${order.name}, ${order.city}) by ${order.count} minutes`);
}

export function logsSpam(order, log) {
  log.error(`Dropping mail from ${order.email}: sender ${order.login} is on the deny list`);
}
