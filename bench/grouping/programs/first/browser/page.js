export function missingBanner(order) {
  document.querySelector('#banner').textContent = order.name;
}

export function missingFooter(order) {
  document.querySelector('#footer').textContent = order.city;
}

export function badSelector(order) {
  return document.querySelector(`#${order.id}`);
}

export function badAddress(order) {
  return new URL(order.slug);
}

export function insideACallback(order) {
  return [order].map((line) => line.product.title);
}

class Checkout {
  submit(order) {
    return order.validate();
  }

  restore(order) {
    return JSON.parse(order.count % 2 ? order.name : '');
  }
}

export function methodIsMissing(order) {
  return new Checkout().submit(order);
}

export function storedStateIsBroken(order) {
  return new Checkout().restore(order);
}

export function unknownGlobal(order) {
  return analytics.track(order.id);
}
