import asyncio
import enum
import ipaddress
import subprocess
import sys
from dataclasses import dataclass

__all__ = ["unknown_state", "not_ascii", "too_few_columns", "changed_while_read", "unset_total", "wrong_argument",
           "bad_address", "converter_fails", "slow_query", "no_first_match", "misspelt_field", "jobs_fail"]


class State(enum.Enum):
    PAID = "paid"


@dataclass
class Row:
    total: float


def unknown_state(order):
    return State(order.login if order.count % 2 else order.id)


def not_ascii(order):
    return (order.city + " €").encode("ascii")


def too_few_columns(order):
    first, second, third = ["cell"] * (order.count // 4 * 3 + 1)
    return first, second, third


def changed_while_read(order):
    totals = {order.id: 1}
    for key in totals:
        totals[key + 1] = 1


def unset_total(order):
    if order.amount < 0:
        total = 0
    return total


def wrong_argument(order):
    return Row(**{order.login: order.amount})


def bad_address(order):
    return ipaddress.ip_address(order.ip + "/" + order.login)


def converter_fails(order):
    subprocess.run([sys.executable, "-S", "-c", "raise SystemExit(3)", order.slug], check=True)


async def query(seconds):
    await asyncio.wait_for(asyncio.sleep(seconds), 0.001)


def slow_query(order):
    asyncio.run(query(order.count))


def no_first_match(order):
    return next(word for word in order.name.split() if word == "vip")


def misspelt_field(order):
    return Row(order.amount).totl


def send(number):
    raise ConnectionError(f"Mail {number} bounced")


def jobs_fail(order):
    errors = []
    for number in range(order.count):
        try:
            send(number)
        except ConnectionError as error:
            errors.append(error)
    raise ExceptionGroup("Some mails failed", errors)
