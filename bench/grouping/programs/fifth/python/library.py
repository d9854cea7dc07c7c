import ipaddress
import sqlite3
from datetime import datetime
from types import SimpleNamespace

__all__ = ["no_table", "no_column", "overdue", "suspended", "bad_address", "bad_date", "no_reader"]


def given(entry, **more):
    return entry, lambda order: SimpleNamespace(**vars(order), **more)


def run_query(form):
    return sqlite3.connect(":memory:").execute(form.sql, [form.login])


no_table = given(run_query, sql="select * from loans where reader = ?")
no_column = given(run_query, sql="select reader, ?")


def lend(form):
    if form.late:
        raise RuntimeError(
            f"reader {form.login} owes {form.amount} in fines"
        )
    raise RuntimeError(
        f"card of {form.name} was suspended in {form.city}"
    )


overdue = given(lend, late=True)
suspended = given(lend, late=False)


def bad_address(order):
    return ipaddress.ip_address(order.login)


def bad_date(order):
    return datetime.strptime(order.city, "%Y-%m-%d")


def no_reader(order):
    assert order.count < 0, f"{order.login} holds {order.count} books"
