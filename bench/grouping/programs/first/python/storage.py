import sqlite3
from urllib.request import urlopen

__all__ = ["missing_table", "missing_column", "api_forbids", "api_unavailable", "export_missing",
           "export_is_folder", "over_limit", "under_limit", "blocked"]


def execute(sql):
    connection = sqlite3.connect(":memory:")
    connection.execute("create table orders (id)")
    return connection.execute(sql)


def missing_table(order):
    execute(f"select id from refunds where id = {order.id}")


def missing_column(order):
    execute(f"select total from orders where id = {order.id}")


def fetch(url):
    return urlopen(url).read()


def api_forbids(order):
    fetch(f"{order.api}/403/{order.slug}")


def api_unavailable(order):
    fetch(f"{order.api}/503/{order.slug}")


class ExportError(Exception):
    pass


def export(path):
    try:
        return open(path).read()
    except OSError as error:
        raise ExportError("Export failed") from error


def export_missing(order):
    export(f"exports/{order.login}.csv")


def export_is_folder(order):
    export(".")


def charge(amount):
    if amount > 0:
        raise ValueError(f"Amount {amount} is above the limit")
    raise ValueError(f"Amount {amount} is below the limit")


def over_limit(order):
    charge(order.amount)


def under_limit(order):
    charge(-order.amount)


def blocked(order):
    raise PermissionError("%s from %s is blocked" % (order.login, order.city))
