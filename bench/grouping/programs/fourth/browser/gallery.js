function show(view) {
  if (!view.photos) throw new Error('Nothing to show');
  if (view.hidden) throw new Error('Nothing to show');
  return view.photos[0].size.width;
}

export const noPhotos = [show, (order) => order];
export const hiddenAlbum = [show, () => ({ photos: [], hidden: true })];
export const emptyAlbum = [show, () => ({ photos: [] })];
export const noSize = [show, () => ({ photos: [{}] })];

async function request({ api, status, login }) {
  const response = await fetch(`${api}/${status}/albums/${login}`);
  if (!response.ok) throw Object.assign(new Error('Request failed'), { status: response.status });
  return response.json();
}

export const signedOut = [request, (order) => ({ ...order, status: 401 })];
export const serverFails = [request, (order) => ({ ...order, status: 500 })];
export const pageForJson = [request, (order) => ({ ...order, status: 200 })];

export function badSelector(order) {
  return document.querySelector(`#${order.id}-${order.login}`);
}

export function notCallable(order) {
  const onClose = order.login;
  return onClose();
}

export function unknownTheme(order) {
  throw new Error(`theme ${order.login} is not installed`);
}
