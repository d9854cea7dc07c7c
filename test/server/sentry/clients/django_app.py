"""A Django site in one file. It prints its port, then serves until its standard input closes."""

import logging
import os
import sys
import threading
from wsgiref.simple_server import make_server

import sentry_sdk
from django.conf import settings
from django.core.exceptions import SuspiciousOperation
from django.core.management import call_command
from django.core.wsgi import get_wsgi_application
from django.http import HttpResponse
from django.urls import path
from sentry_sdk.integrations.django import DjangoIntegration

sentry_sdk.init(dsn=os.environ["DSN"], integrations=[DjangoIntegration()], send_default_pii=True, release="1.4.0")

settings.configure(
    SECRET_KEY="only-for-this-test",
    ALLOWED_HOSTS=["127.0.0.1"],
    ROOT_URLCONF=__name__,
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": "file:shop?mode=memory&cache=shared"}},
    INSTALLED_APPS=["django.contrib.auth", "django.contrib.contenttypes", "django.contrib.sessions"],
    MIDDLEWARE=[
        "django.contrib.sessions.middleware.SessionMiddleware",
        "django.contrib.auth.middleware.AuthenticationMiddleware",
    ],
)
application = get_wsgi_application()
call_command("migrate", verbosity=0)


def sign_in(request):
    from django.contrib.auth import login
    from django.contrib.auth.models import User

    login(request, User.objects.create(id=7, username="ann", email="ann@example.com"))
    return HttpResponse()


def pay(request, order_id):
    password = request.POST["password"]
    logging.getLogger("shop.pay").warning("Charging order %s", order_id)
    raise ValueError(f"The bank refused {password} for order {order_id}")


def download(request):
    raise SuspiciousOperation("The path leaves its folder")


urlpatterns = [path("sign-in", sign_in), path("pay/<int:order_id>", pay), path("download", download)]

server = make_server("127.0.0.1", 0, application)
threading.Thread(target=server.serve_forever, daemon=True).start()
print(server.server_port, flush=True)
sys.stdin.read()
server.shutdown()
sentry_sdk.flush(20)
