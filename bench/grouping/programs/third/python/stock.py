import base64
import csv
import math
import pickle
import re
import sqlite3
import uuid
from datetime import date

__all__ = ["bad_uuid", "bad_day", "root_of_negative", "no_match", "bad_pattern", "unknown_plugin", "bad_padding",
           "extra_column", "duplicate_row", "null_row", "not_pickled", "getter_by_name"]


def bad_uuid(order):
    return uuid.UUID(order.slug)


def bad_day(order):
    return date(2026, 2, 30) if order.count % 2 else date(2026, 12 + order.count, 1)


def root_of_negative(order):
    return math.sqrt(-order.amount)


def no_match(order):
    return re.match(r"\d+", order.name).group()


def bad_pattern(order):
    return re.compile(order.name + ["(", "[", "\\"][order.count % 3])


def unknown_plugin(order):
    return __import__("shop_" + order.login)


def bad_padding(order):
    return base64.b64decode("a" * (order.count * 4 + 1))


def extra_column(order):
    csv.DictWriter(Sink(), ["id"]).writerow({order.login: 1})


class Sink:
    def write(self, text):
        return len(text)


def insert(*values):
    connection = sqlite3.connect(":memory:")
    connection.execute("create table stock (sku unique not null)")
    connection.executemany("insert into stock values (?)", [(value,) for value in values])


def duplicate_row(order):
    insert(order.slug, order.slug)


def null_row(order):
    insert(order.slug, None)


def not_pickled(order):
    return pickle.loads(b"\xff" + order.email.encode())


def getter_by_name(order):
    return getattr(order, order.login)
