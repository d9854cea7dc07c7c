import json
from datetime import datetime
from decimal import Decimal

__all__ = ["unknown_key", "missing_profile", "missing_address", "average_of_nothing", "bad_number", "bad_date",
           "bad_decimal", "mixed_types", "short_list", "endless", "bad_json"]


def unknown_key(order):
    rates = {}
    return rates[order.city]


def label(profile, address):
    first = profile.name
    second = address.name
    return first + second


def missing_profile(order):
    return label(None, order)


def missing_address(order):
    return label(order, None)


def average_of_nothing(order):
    amount = order.amount if order.count % 2 else order.id
    return amount / len([])


def bad_number(order):
    return int(order.name)


def bad_date(order):
    return datetime.strptime(order.slug, "%Y-%m-%d")


def bad_decimal(order):
    return Decimal(order.login)


def mixed_types(order):
    extra = [None, order.name, []][order.count % 3]
    return order.amount + extra


def short_list(order):
    return order.name.split()[order.count + 2]


def parent_of(node):
    return root_of(node)


def root_of(node):
    return parent_of(node)


def endless(order):
    return parent_of(order) if order.count % 2 else root_of(order)


def bad_json(order):
    return json.loads(["", order.name, '{"id": 1'][order.count % 3])
