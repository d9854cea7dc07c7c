import { setTimeout as sleep } from 'node:timers/promises';
import { getLogger } from '@tripline/sdk';

const log = getLogger('shop.checkout.payments');

class PaymentError extends Error {
  override name = 'PaymentError';
}

/** Stands in for a payment provider, which is too slow for large amounts. */
async function callGateway(cents: number): Promise<void> {
  await sleep(5 + Math.random() * 20);
  if (cents > 25_000)
    throw Object.assign(new Error('The gateway did not answer within 3000 ms'), { code: 'ETIMEDOUT' });
}

export async function charge(orderId: number, cents: number): Promise<void> {
  log.debug('Charging {cents} cents for order {orderId}', { orderId, cents });
  try {
    await callGateway(cents);
  } catch (cause) {
    throw new PaymentError(`Order ${orderId} could not be charged`, { cause });
  }
  log.info('Charged {cents} cents for order {orderId}', { orderId, cents });
}
