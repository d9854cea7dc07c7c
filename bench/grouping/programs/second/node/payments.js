class PaymentError extends Error {
  name = 'PaymentError';

  constructor(code, message, options) {
    super(message, options);
    this.code = code;
  }
}

function unwrapReply(reply) {
  if (reply.error) throw new PaymentError(reply.error, reply.text);
}

export function cardDeclined(order) {
  unwrapReply({ error: 'card_declined', text: `The card of ${order.name} was declined` });
}

export function keyRevoked(order) {
  unwrapReply({ error: 'bad_key', text: `Key ending in ${order.id} was revoked` });
}

async function withRetries(attempts, work) {
  let last;
  for (let attempt = 0; attempt < attempts; attempt++) {
    try {
      return await work();
    } catch (error) {
      last = error;
    }
  }
  throw new Error(`Gave up after ${attempts} attempts`, { cause: last });
}

export async function refundKeepsFailing(order) {
  await withRetries(order.count, () => order.refunds.push(order.id));
}

export async function payoutKeepsFailing(order) {
  await withRetries(order.count, () => {
    throw new RangeError(`Payout of ${order.amount} exceeds the balance of ${order.login}`);
  });
}

export async function everyMirrorFails(order) {
  const ask = async (mirror) => {
    throw new Error(`Mirror ${mirror} has no ${order.slug}`);
  };
  await Promise.any(Array.from({ length: order.count }, (_, mirror) => ask(mirror)));
}

function advance(state, order) {
  switch (state) {
    case 'refunded':
      throw new Error(`Order ${order.id} cannot be shipped`);
    case 'shipped':
      throw new Error(`Order ${order.id} cannot be cancelled`);
  }
}

export function shipsARefund(order) {
  advance('refunded', order);
}

export function cancelsAShipment(order) {
  advance('shipped', order);
}

function setting(name) {
  const value = process.env[name];
  if (!value) throw new Error(`${name} is not set`);
  return value;
}

export function bankAddressUnset() {
  return setting('SHOP_BANK_URL');
}

export function taxRateUnset() {
  return setting('SHOP_TAX_RATE');
}

export function throwsAnObject(order) {
  return Promise.reject({ message: `Quota of ${order.id} requests used up by ${order.email}` });
}
