import shutil
import struct
from types import SimpleNamespace

__all__ = ["no_driver", "no_fuel", "no_logbook", "too_far", "bad_unpack", "grounded", "no_depot"]


def given(entry, **more):
    return entry, lambda order: SimpleNamespace(**vars(order), **more)


def dispatch(trip):
    greeting = trip.driver.upper()
    return greeting, trip.fuel + trip.count


no_driver = given(dispatch, driver=None)
no_fuel = given(dispatch, driver="x", fuel=None)


def no_logbook(order):
    shutil.copy(f"/nonexistent/{order.login}.log", f"/nonexistent/{order.slug}")


def too_far(order):
    return struct.pack("b", order.id + 200)


def bad_unpack(order):
    first, last, title = order.name.split()


def grounded(order):
    raise PermissionError("van %s grounded by %s" % (order.slug, order.login))


def no_depot(order):
    return ["north", "south"].index(order.city)
