"""No route takes a body, or a list, without a limit; and the limits leave room for what the routes are for."""

import json
import re
import uuid

import pytest
from django.conf import settings
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import resolve
from drf_spectacular.generators import SchemaGenerator
from rest_framework import parsers
from rest_framework.test import APIClient

from datarefs.core.api_formats import JSONParser
from datarefs.core.body_limits import BodyLimit, TooLarge, check_values, limit_of
from tests.api_routes import api_routes


def address(route):
    return re.sub(r"<.*?>|\{.*?\}", "987654321", route)


def test_every_route_refuses_a_body_past_its_limit_unread():
    """Without a login, and without the database."""
    client = APIClient()
    routes = [*api_routes(), ("POST", "/oai"), ("POST", "/admin/login/"), ("POST", "/")]
    for method, route in routes:
        limit = limit_of(resolve(address(route)).func)
        assert limit.megabytes * 2**20 <= settings.DATA_UPLOAD_MAX_MEMORY_SIZE
        for media_type in ["application/json", *([] if limit.files else ["multipart/form-data; boundary=x"])]:
            claimed = {"CONTENT_LENGTH": str(limit.megabytes * 2**20 + 1)}
            answer = client.generic(method, address(route), "{}", media_type, **claimed)
            assert (answer.status_code, f"may hold {limit.megabytes} MB" in answer.text) == (413, True), route
            assert (answer["Content-Type"] == "application/json") == route.startswith("/api/")


def test_every_route_reads_json_with_the_parser_that_counts():
    for _, route in api_routes():
        view = getattr(resolve(address(route)).func, "view_class", None)
        assert set(getattr(view, "parser_classes", [])) <= {JSONParser, parsers.FormParser, parsers.MultiPartParser}


def test_what_a_serializer_allows_fits_into_its_routes_limit():
    schema = SchemaGenerator().get_schema(public=True)

    def parts(node):
        if isinstance(node, dict):
            yield node
            if "$ref" in node:
                yield from parts(schema["components"]["schemas"][node["$ref"].rpartition("/")[2]])
        for inner in node.values() if isinstance(node, dict) else node if isinstance(node, list) else []:
            yield from parts(inner)

    for route, operations in schema["paths"].items():
        limit = limit_of(resolve(address(route)).func)
        for part in parts([operation.get("requestBody") for operation in operations.values()]):
            assert part.get("maxItems", 0) <= limit.entries, route
            assert part.get("maxLength", 0) * len(r"\u00e4") <= limit.megabytes * 2**20, route
            assert limit.files or part.get("format") != "binary", route


@pytest.mark.parametrize(
    ("text", "values"),
    [("[1,2,3]", 3), ('{"a":[{},[],[""]]}', 5), (r'["a,[{\",,", "\\", ","]', 3), ("[[[[1]]]]", 4)],
)
def test_values_are_counted_without_parsing(text, values):
    check_values(text, BodyLimit(values=values))
    with pytest.raises(TooLarge):
        check_values(text, BodyLimit(values=values - 1))


@pytest.mark.parametrize("charset", ["utf-8", "utf-16"])
def test_many_values_are_refused_before_they_are_parsed(db, charset):
    unfinished = ('{"x":[' + "{}," * 20_000).encode(charset)
    answer = APIClient().generic("POST", "/api/setup/", unfinished, f"application/json; charset={charset}")
    assert (answer.status_code, answer.json()) == (413, {"detail": "This request may hold 10,000 values."})


def test_a_long_list_is_refused_before_it_is_validated(api, make_paper):
    url = f"/api/papers/{make_paper('Some text.').pk}/"
    refusal = api.post(f"{url}actions/", {"changes": [{}] * 10_001})
    assert refusal.json() == {"changes": ["A list in this request may hold 10,000 entries."]}
    refusal = api.patch(url, {"authors": [[None] * 1001]})
    assert refusal.json() == {"authors": ["A list in this request may hold 1,000 entries."]}


@pytest.mark.parametrize("changes", [[{}] * 10_000, [{"state": {"accepted": [None] * 9000}}] * 30])
def test_validation_ends_once_many_entries_are_at_fault(api, make_paper, changes):
    refusal = api.post(f"/api/papers/{make_paper('Some text.').pk}/actions/", {"changes": changes})
    assert (refusal.status_code, len(refusal.content) < 1000) == (400, True)
    assert refusal.json()["changes"][0].startswith("More than 100 entries are at fault")


def test_a_decision_on_a_thousand_mentions_passes(api, make_paper):
    paper = make_paper("Wir nutzen XQ. " * 1000)
    state = {"verdict": "accepted", "accepted": ["10.5072/a"], "rejected": [f"10.5072/{n}" for n in range(5)]}
    changes = [{"start": 15 * number + 11, "quote": "XQ", "state": state, "feature": "XQ"} for number in range(1000)]
    answer = api.post(f"/api/papers/{paper.pk}/actions/", {"id": uuid.uuid4(), "changes": changes})
    assert len(answer.json()["decisions"]) == 1000


@pytest.mark.parametrize(
    ("route", "more"),
    [("papers/selection/", {"action": "retry"}), ("export/", {"format": "csv"}), ("publications/", {"public": False})],
)
def test_a_selection_of_fifty_thousand_papers_passes(api, route, more):
    assert api.post(f"/api/{route}", {"papers": list(range(10**6, 10**6 + 50_000)), **more}).status_code < 300


def test_a_long_text_and_large_files_pass(api, admin_api):
    text = json.dumps({"text": "\u00a0" * 2_999_000 + 'Commas, [brackets] and "quotes".'})
    assert api.post("/api/link/", text, content_type="application/json").status_code == 200
    for client, route, status in [(api, "/api/papers/", 201), (admin_api, "/admin/linker/feature/import/", 200)]:
        file = SimpleUploadedFile("large.txt", b"word " * 2**19)
        assert client.post(route, {"file": file}, format="multipart").status_code == status
