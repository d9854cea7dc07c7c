export function notCloneable(order) {
  return structuredClone({ id: order.id, onDone: order.count % 2 ? () => order : Symbol(order.login) });
}

export function notBase64(order) {
  return atob(`${order.email}!`);
}

export function removesAStranger(order) {
  document.body.removeChild(document.createElement(order.login));
}

export function badClassName(order) {
  document.body.classList.add(order.name);
}

export function brokenEscape(order) {
  return decodeURIComponent(`${order.slug}%`);
}

export function spreadsNothing(order) {
  const [first] = order.lines;
  return first;
}

export function destructuresNothing(order) {
  const { street } = order.address;
  return street;
}

const handlers = {
  open: (event) => event.detail.id,
  close: (event) => event.detail.id,
};

export function openWithoutDetail(order) {
  return handlers.open(order);
}

export function closeWithoutDetail(order) {
  return handlers.close(order);
}

export async function pageInsteadOfJson(order) {
  const response = await fetch(`/200/${order.id}`);
  return await response.json();
}

export async function networkDrops(order) {
  await fetch(`/drop/${order.id}`);
}

function render(node) {
  return `<li>${render(node.parent)}</li>`;
}

export function treeHasALoop(order) {
  const node = { id: order.id };
  node.parent = node;
  return render(node);
}
