export function badHeader(order) {
  return new Headers({ [order.name]: order.login });
}

export function badAttribute(order) {
  document.body.setAttribute(order.name, order.slug);
}

export function foreignHistory(order) {
  history.pushState(null, '', `https://${order.login}.example/${order.slug}`);
}

export function observesNothing(order) {
  new MutationObserver(() => order).observe(document.getElementById(order.slug), { childList: true });
}

export function abortedByTheUser(order) {
  AbortSignal.abort().throwIfAborted();
  return order;
}

function reducer(state, action) {
  if (action.type === 'add') return state.lines.concat(action.line);
  throw new Error(`Unknown action ${action.type}`);
}

export function addsToNothing(order) {
  return reducer({}, { type: 'add', line: order });
}

export function unknownAction(order) {
  return reducer({}, { type: order.login });
}

export const readsTooEarly = (order) => {
  const greet = () => `${greeting} ${order.name}`;
  const greeting = greet();
  return greeting;
};
