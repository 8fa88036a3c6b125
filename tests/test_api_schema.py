"""Schemathesis makes up valid and invalid requests for every route in the OpenAPI schema. None may end in a 500."""

import os
import re
import socket

import pytest
import requests
import schemathesis
from django.apps import apps
from django.db import transaction
from django.test import Client
from drf_spectacular.generators import SchemaGenerator
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode

from annotate.samples.loading import load_samples
from datarefs.core.jobs import run_pending
from datarefs.core.models.people import ApiToken, Role

EXAMPLES = int(os.environ.get("DATAREFS_TEST_EXAMPLES", "5"))
# Most requests go to something that exists. Else nearly all would end at a 404.
BEHIND = {
    "citation-examples": "citer.ExampleCitation",
    "collection-files": "citer.CollectionFile",
    "collections": "citer.Collection",
    "datasets": "linker.Study",
    "evaluations": "annotate.Evaluation",
    "jobs": "core.Job",
    "markings": "annotate.Marking",
    "papers": "linker.Paper",
    "references": "annotate.Reference",
    "standards": "annotate.GoldStandard",
    "studies": "linker.Study",
    "tokens": "core.ApiToken",
}


@pytest.fixture
def no_network(monkeypatch):
    def refuse(*_):
        raise OSError("This test opens no connection.")

    monkeypatch.setattr(socket, "getaddrinfo", refuse)
    monkeypatch.setattr(socket.socket, "connect", refuse)


def existing(path):
    found = {"key": ApiToken.objects.get().reconciliation_key} if "{key}" in path else {}
    for kind, name in re.findall(r"([a-z-]+)/\{(\w+)\}", path):
        if kind in BEHIND:
            found[name] = apps.get_model(BEHIND[kind]).objects.values_list("pk", flat=True).order_by("pk").first() or 1
    return found


def send(case, user):
    """What the request changes is taken back, so that each meets the same installation."""
    arguments = case.as_transport_kwargs(base_url="http://testserver")
    try:
        request = requests.Request(**arguments).prepare()
    except ValueError:  # no client could send it
        return None
    with transaction.atomic():
        client = Client(raise_request_exception=False)
        client.force_login(user)
        answer = client.generic(
            request.method, request.path_url, request.body or b"", request.headers.get("Content-Type", "")
        )
        answer.getvalue()
        transaction.set_rollback(True)
    return answer


def failures_of(operation, user):
    failures = {}
    cases = st.one_of(operation.as_strategy(generation_mode=mode) for mode in GenerationMode)

    @settings(
        max_examples=EXAMPLES,
        derandomize=True,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(case=cases, at_random=st.sampled_from([False, False, False, True]))
    def attempt(case, at_random):
        if not at_random:
            case.path_parameters = {**(case.path_parameters or {}), **existing(operation.path)}
        answer = send(case, user)
        if answer is not None and answer.status_code == 500:
            failures[f"{operation.label}: {answer.exc_info and answer.exc_info[1]!r:.200}"] = repr(case)[:500]

    attempt()
    return failures


def test_no_request_ends_in_a_server_error(make_user, no_network):
    admin = make_user("admin", Role.ADMIN)
    ApiToken.objects.create(user=admin, name="Tests", digest="0" * 64)
    load_samples(admin)
    run_pending()
    schema = schemathesis.openapi.from_dict(SchemaGenerator().get_schema(public=True))
    operations = [result.ok() for result in schema.get_all_operations()]
    assert len(operations) > 80
    assert {cause: case for operation in operations for cause, case in failures_of(operation, admin).items()} == {}
