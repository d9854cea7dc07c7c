import json
import urllib.request
from decimal import Decimal
from types import SimpleNamespace

__all__ = ["too_young", "no_consent", "banned", "no_plan", "no_seats", "gone", "overloaded", "settings_missing",
           "settings_corrupt", "unknown_member", "bad_price", "endless", "bad_count"]


def given(entry, **more):
    return entry, lambda order: SimpleNamespace(**vars(order), **more)


def enrol(form):
    if form.age < 18:
        raise ValueError("cannot enrol")
    if not form.consent:
        raise ValueError("cannot enrol")
    raise PermissionError(f"{form.login} from {form.city} is banned")


too_young = given(enrol, age=9)
no_consent = given(enrol, age=30, consent=False)
banned = given(enrol, age=30, consent=True)


def bill(form):
    return form.account["plan"] * form.account["seats"]


no_plan = given(bill, account={})
no_seats = given(bill, account={"plan": 1})


def fetch_avatar(form):
    return urllib.request.urlopen(f"{form.api}/{form.status}/{form.login}.png")


gone = given(fetch_avatar, status=410)
overloaded = given(fetch_avatar, status=503)


def read_settings(form):
    try:
        return json.loads(form.text or open(f"/nonexistent/{form.login}/settings.json").read())
    except Exception as error:
        raise RuntimeError(f"no settings for {form.login}") from error


settings_missing = given(read_settings, text="")
settings_corrupt = given(read_settings, text="plain")


def unknown_member(order):
    members = {}
    return members[order.login]


def bad_price(order):
    return Decimal(order.city)


def manager_of(name, depth):
    return deputy_of(name, depth + 1)


def deputy_of(name, depth):
    return manager_of(name, depth + 1)


def endless(order):
    return manager_of(order.login, 0) if order.count % 2 else deputy_of(order.login, 0)


def bad_count(order):
    return int(order.name)
