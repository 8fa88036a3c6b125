"""Slows down the guessing of passwords: at signing in, in the app and in Django admin alike, and at changing one."""

import math
from datetime import timedelta
from typing import Any

from django.contrib.auth.backends import ModelBackend
from django.db import connection, transaction
from django.http import HttpRequest
from django.utils import timezone
from rest_framework.exceptions import Throttled

from datarefs.core.models.people import FailedLogin, User

LOCKOUT = timedelta(minutes=15)
# By address, so that a stranger cannot lock a curator out.
FAILURES_PER_NAME = 10
FAILURES_PER_ADDRESS = 100


class LockedOut(Throttled):
    def __init__(self, wait: timedelta) -> None:
        minutes = math.ceil(wait.total_seconds() / 60)
        super().__init__(detail=f"Too many wrong passwords. Try again in {minutes} minute{'s' * (minutes != 1)}.")
        self.wait = math.ceil(wait.total_seconds())  # becomes Retry-After


def _refuse_if_locked_out(username: str, address: str) -> None:
    start = timezone.now() - LOCKOUT
    recent = FailedLogin.objects.filter(address=address, at__gt=start).order_by("-at").values_list("at", flat=True)
    # The lockout lasts until the failure that filled the allowance is forgotten.
    filling = [
        *recent.filter(username=username)[FAILURES_PER_NAME - 1 : FAILURES_PER_NAME],
        *recent[FAILURES_PER_ADDRESS - 1 : FAILURES_PER_ADDRESS],
    ]
    if filling:
        raise LockedOut(max(filling) - start)


def _count_as_failed(username: str, address: str) -> None:
    """Before the password is checked: that takes long enough for many more guesses to arrive."""
    _refuse_if_locked_out(username, address)  # without the write lock, for which curators would wait
    with transaction.atomic():
        if connection.vendor == "postgresql":  # on SQLite, transactions take turns anyway
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_xact_lock(hashtext(%s))", [f"login {address}"])
        _refuse_if_locked_out(username, address)
        FailedLogin.objects.create(username=username, address=address)
    FailedLogin.objects.filter(at__lt=timezone.now() - LOCKOUT).delete()


def is_own_password(user: User, password: str) -> bool:
    """Whoever asks is signed in already, so the guesses count for the account, from whichever address."""
    attempt = {"username": user.username, "address": f"account {user.pk}"}
    _count_as_failed(**attempt)
    if right := user.check_password(password):
        FailedLogin.objects.filter(**attempt).delete()
    return right


class GuardedBackend(ModelBackend):
    def authenticate(
        self, request: HttpRequest | None, username: str | None = None, password: str | None = None, **more: Any
    ) -> User | None:
        if request is None or username is None:
            return super().authenticate(request, username, password, **more)
        attempt = {"username": username[:150], "address": str(request.META.get("REMOTE_ADDR", ""))[:50]}
        _count_as_failed(**attempt)
        if user := super().authenticate(request, username, password, **more):
            FailedLogin.objects.filter(**attempt).delete()
        return user
