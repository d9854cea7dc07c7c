export function find(order) {
  if (!order.found) throw new Error('Not found');
}
