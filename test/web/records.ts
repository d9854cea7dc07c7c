function frame(name, line) {
  const source = { before: ['// Pay.'], source: `return ${name}("card", 2);`, after: ['}'] };
  return { file: `/srv/shop/${name}.js`, function: name, line, inApp: true, ...source };
}

export function libraryFrames(count) {
  return Array.from({ length: count }, (_, at) => ({
    file: '/srv/shop/node_modules/fastify/lib/route.js',
    function: `step${at}`,
    line: at + 1,
    inApp: false,
  }));
}

/** An error with something for every part of the page. Each `type` is an issue of its own. */
export function failure(type, more = {}) {
  return {
    level: 'error',
    logger: 'shop.checkout',
    message: 'The order failed',
    status: 500,
    fingerprint: [type],
    release: '1.4.0',
    environment: 'production',
    attributes: { orderId: 1042, plan: 'pro plus' },
    user: { id: '7', email: 'user7@example.com' },
    request: { method: 'POST', url: 'https://shop.example/pay', body: { password: 'hunter2' } },
    breadcrumbs: [{ time: Date.now() - 50, message: 'Clicked Pay' }],
    exception: {
      type,
      message: 'total is not a function',
      frames: [{ ...frame('pay', 12), locals: { total: 3 } }, ...libraryFrames(3), frame('main', 40)],
      cause: { type: 'SocketError', message: 'hang up', code: 'ECONNRESET', frames: [frame('connect', 3)] },
    },
    ...more,
  };
}
