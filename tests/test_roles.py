"""Each role against each API route. A route that is not listed here must be for curators and admins only."""

import re

import pytest
from django.db import transaction
from rest_framework.test import APIClient

from tests.api_routes import api_routes

ROLES = ["visitor", "assessor", "curator", "admin"]  # each may do all that the ones before it may

LEAST_ROLE = {
    "visitor": """
        GET POST DELETE session/
        POST setup/
    """,
    "assessor": """
        GET docs/
        GET schema/
        GET status/
        GET lookup/
        POST password/
        GET POST tokens/
        DELETE tokens/{}/
        GET gold/queue/
        GET PUT gold/markings/{}/
        POST gold/markings/{}/changes/
        GET gold/markings/{}/studies/
        POST DELETE gold/markings/{}/completion/
        GET gold/markings/{}/text/
        GET gold/markings/{}/original/
        GET gold/markings/{}/original/pages/
        GET gold/markings/{}/original/pages/{}/
    """,
    "admin": """
        POST DELETE samples/
        PUT registry/contact/
        POST registry/imports/
        POST registry/sources/
        PATCH DELETE registry/sources/{}/
        POST registry/sources/{}/harvest/
        POST registry/loads/{}/stop/
        PUT datasets/{}/details/
        GET POST datasets/{}/merge/
        POST datasets/{}/unmerge/
        POST datasets/{}/move/
        POST gold/import/
        POST gold/standards/
        PATCH DELETE gold/standards/{}/
        POST gold/standards/{}/papers/
        DELETE gold/standards/{}/papers/{}/
        POST gold/standards/{}/sample/
        DELETE gold/standards/{}/markings/{}/
        POST gold/standards/{}/versions/
        GET gold/standards/{}/disagreements/
        PUT gold/standards/{}/papers/{}/rulings/
        DELETE evaluations/{}/
        POST evaluations/blocks/
    """,
    # The key in the address is the only login, and no role makes up for a wrong one.
    "nobody": """
        GET POST reconcile/{}
        GET POST reconcile/{}/
        GET reconcile/{}/suggest/entity/
        GET reconcile/{}/suggest/property/
        GET reconcile/{}/suggest/type/
        GET reconcile/{}/preview/
    """,
}
LISTED = {
    (method, f"/api/{line.split()[-1]}"): role
    for role, lines in LEAST_ROLE.items()
    for line in lines.strip().splitlines()
    for method in line.split()[:-1]
}
UNUSED_ID = "987654321"


def all_routes():
    return [(method, re.sub("<.*?>", "{}", route)) for method, route in api_routes()]


def test_the_table_names_only_routes_that_exist():
    assert set(LISTED) - set(all_routes()) == set()


@pytest.mark.parametrize("role", ROLES)
def test_a_role_passes_exactly_the_routes_that_are_for_it(role, make_user):
    user = None if role == "visitor" else make_user(role, role)
    client, wrong = APIClient(), []
    for method, route in all_routes():
        with transaction.atomic():
            client.cookies.clear()
            if user:
                client.force_login(user)
            status = client.generic(method, route.replace("{}", UNUSED_ID), "{}", "application/json").status_code
            transaction.set_rollback(True)
        least = LISTED.get((method, route), "curator")
        allowed = least in ROLES[: ROLES.index(role) + 1]
        if allowed == (status in (401, 403)) or status >= 500:
            wrong.append(f"{method} {route} is for {least}, and answered {status}")
    assert wrong == []
