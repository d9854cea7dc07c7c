function validate(form) {
  if (!form.name) throw new Error('Missing name');
  if (!form.email) throw new Error('Missing email');
  if (form.age < 0) {
    throw new RangeError('Invalid value');
  }
  if (form.height < 0) {
    throw new RangeError('Invalid value');
  }
}

export function withoutName(order) {
  validate({ email: order.email });
}

export function withoutEmail(order) {
  validate({ name: order.name });
}

export function negativeAge(order) {
  validate({ ...order, age: -order.count });
}

export function negativeHeight(order) {
  validate({ ...order, height: -order.count });
}

function invariant(holds, message = 'Invariant failed') {
  if (!holds) throw new Error(message);
}

export function unpaidShipment(order) {
  invariant(order.paid);
}

export function emptyShipment(order) {
  invariant(order.lines);
}

export function namesInTheMessage(order) {
  throw new Error(`${order.login} may not ship ${order.slug} to ${order.city}`);
}

export function addressesInTheMessage(order) {
  throw new Error(
    `Could not notify ${order.email} at ${order.ip} about order ${order.uuid} after ${order.amount}ms`,
  );
}
