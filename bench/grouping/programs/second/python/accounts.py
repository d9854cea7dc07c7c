import functools

__all__ = ["profile_fails", "avatar_fails", "handler_fails_too", "no_stock", "no_price", "long_message"]


def service(function):
    @functools.wraps(function)
    def wrapper(order):
        try:
            return function(order)
        except Exception as error:
            raise RuntimeError(f"Service call failed: {error}") from error

    return wrapper


@service
def profile_fails(order):
    return {}[order.login]


@service
def avatar_fails(order):
    return {}[order.email]


def handler_fails_too(order):
    try:
        return float(order.city)
    except ValueError as error:
        return error.message


def reserve(stock, price):
    assert stock
    assert price


def no_stock(order):
    reserve(0, order.amount)


def no_price(order):
    reserve(order.count, 0)


def long_message(order):
    raise ValueError(
        f"{order.login} asked to move {order.slug} "
        f"to {order.city}, which has no depot"
    )
