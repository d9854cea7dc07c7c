export function totalOfMissingCart(order) {
  const cart = [undefined, null][order.count % 2];
  return cart.total;
}

export function totalOfMissingQuote(order) {
  const quote = order.quote;
  return quote.total;
}

export function callsANumber(order) {
  const cart = { total: order.amount };
  return cart.total();
}

export function priceByProduct(order) {
  const prices = {};
  return prices[order.city][order.slug];
}

function receipt(buyer, seller) {
  const to = buyer.id;
  const from = seller.id;
  return { to, from };
}

export function receiptWithoutBuyer(order) {
  return receipt(undefined, order);
}

export function receiptWithoutSeller(order) {
  return receipt(order, undefined);
}

export function editedByADeploy(order) {
  const basket = order.lines;
  return basket.length;
}

function walk(node, depth) {
  if (depth === 0) return node.children.length;
  return walk(node, depth - 1) + 1;
}

export function failsAtSomeDepth(order) {
  return walk({}, order.count * 3);
}

function priceOf(item) {
  return discountOf(item) + 1;
}

function discountOf(item) {
  return priceOf(item) / 2;
}

export function endlessRecursion(order) {
  return order.count % 2 ? priceOf(order) : discountOf(order);
}
