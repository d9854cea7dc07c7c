class ApiError extends Error {
  constructor(response) {
    super('The request failed');
    this.status = response.status;
  }
}

const call = async (url) => {
  const response = await fetch(url);
  if (!response.ok) throw new ApiError(response);
  return response.json();
};

export const signedOut = async (order) => {
  await call(`/401/${order.id}`);
};

export const serverFails = async (order) => {
  await call(`/500/${order.id}`);
};

export function soldOut(order) {
  throw new Error(`Sorry ${order.name}, ${order.slug} is sold out`);
}

export function rejectsWithText(order) {
  return Promise.reject(`Payment ${order.uuid} was abandoned`);
}
