import json

import jsonschema
import pytest
from bs4 import BeautifulSoup
from referencing import Registry, Resource
from referencing.jsonschema import DRAFT7
from rest_framework.test import APIClient

from datarefs.core.models.people import User
from linker.app.reconciliation.matching import is_sure
from linker.models.records import Record
from linker.types import Candidate, Lookup
from tests.support.shared_data import DATA, needs_shared


@pytest.fixture
def service(api, registry):
    api.post("/api/tokens/", {"name": "OpenRefine"})
    return f"/api/reconcile/{api.get('/api/tokens/').json()[0]['reconciliation_key']}/"


@pytest.fixture
def client():
    return APIClient(enforce_csrf_checks=True)


def validate(answer, name):
    schemas = {path.stem: json.loads(path.read_text()) for path in (DATA / "schemas/reconciliation-0.2").glob("*.json")}
    known = Registry().with_resource(schemas["type"]["$id"], Resource(schemas["type"], DRAFT7))
    jsonschema.Draft7Validator(schemas[name], registry=known).validate(answer)


def ask(client, service, **queries):
    return client.post(service, {"queries": json.dumps(queries)})


@needs_shared
def test_every_answer_is_valid(client, service):
    manifest = client.get(service).json()
    validate(manifest, "manifest")
    batch = {"a": {"query": "ALLBUS", "type": "Dataset", "properties": [{"pid": "temporalCoverage", "v": 2010}]}}
    validate(batch, "reconciliation-query-batch")
    validate(ask(client, service, **batch, b={"query": ""}).json(), "reconciliation-result-batch")
    for kind, plural in {"entity": "entities", "property": "properties", "type": "types"}.items():
        place = manifest["suggest"][kind]
        answer = client.get(
            place["service_url"] + place["service_path"], {"prefix": "ALLB" * (kind == "entity")}
        ).json()
        assert answer["result"]
        validate(answer, f"suggest-{plural}-response")


def test_names_are_matched_with_the_year_from_another_column(client, service):
    year = [{"pid": "temporalCoverage", "v": [2012.0]}, {"pid": "unknown", "v": "2002"}]
    answers = ask(
        client,
        service,
        dated={"query": "ALLBUS", "properties": year, "limit": 2},
        number={"query": "ZA5240"},
        vague={"query": "ALLBUS", "limit": 1},
        unknown={"query": "Mikrozensus 2008"},
        empty={"query": " \0\ud800", "properties": year},
    ).json()
    first, second = answers["dated"]["result"]
    assert (first["id"], second["match"]) == ("10.4232/1.11753", False)
    assert answers["number"]["result"][0]["match"]
    assert 100 >= first["score"] > second["score"]
    assert answers["number"]["result"][0]["description"] == "ZA5240, GESIS, 10.4232/1.12288"
    assert not any(one["match"] for key in ("vague", "unknown") for one in answers[key]["result"])
    assert answers["empty"] == {"result": []}


@pytest.mark.parametrize(
    ("scores", "unregistered", "sure"),
    [
        ([0.9, 0.3], False, True),
        ([0.9], False, True),
        ([0.9, 0.85], False, False),
        ([0.9], True, False),
        ([], False, False),
    ],
)
def test_only_a_clear_lead_is_a_match(scores, unregistered, sure):
    assert is_sure(Lookup("", unregistered, tuple(Candidate("", "", score) for score in scores))) is sure


def test_get_and_an_address_without_the_last_slash_work_too(client, service):
    batch = {"q": {"query": "SOEP"}}
    answer = ask(client, service, **batch).json()
    assert answer == client.get(service, {"queries": json.dumps(batch)}).json()
    assert answer == ask(client, service.rstrip("/"), **batch).json()


def test_suggestions_complete_a_word_and_go_on_from_the_cursor(client, service):
    def suggested(**query):
        return [one["name"] for one in client.get(f"{service}suggest/entity/", query).json()["result"]]

    assert "Politbarometer" in suggested(prefix="politbaro")[0]
    assert suggested(prefix="ALLBUS", cursor=2)[:3] == suggested(prefix="ALLBUS")[2:5]
    assert suggested(prefix="") == suggested(prefix="ALLBUS", cursor=10**20) == []


def test_the_preview_shows_markup_as_text(client, service):
    Record.objects.filter(doi="10.4232/1.10445").update(title="<b>ALLBUS</b>")
    page = BeautifulSoup(client.get(f"{service}preview/", {"id": "10.4232/1.10445"}).text, "html.parser")
    assert (page.h1.text, page.dd.text) == ("<b>ALLBUS</b>", "2010")
    missing = client.get(f"{service}preview/", {"id": "<b>"})
    assert (missing.status_code, "no record &lt;b&gt;" in missing.text) == (404, True)


def test_bad_batches_are_explained_to_any_origin(client, service):
    bad = [
        "{",
        "[" * 100_000,
        "[]",
        '{"q": 1}',
        '{"q": {"limit": "x"}}',
        '{"q": {"limit": NaN}}',
        '{"q": {"properties": 1}}',
    ]
    for written in bad:
        response = client.post(service, {"queries": written})
        assert (response.status_code, list(response.json())) == (400, ["queries"]), written[:30]
        assert response["Access-Control-Allow-Origin"] == "*"
    assert ask(client, service, **{f"q{n}": {"query": "SOEP"} for n in range(101)}).status_code == 413
    assert client.post(service, {"queries": '{"\\ud800": {"query": 7, "limit": 1e999}}'}).status_code == 200


def test_the_key_opens_this_service_alone_and_ends_with_its_token(client, service, api):
    key = service.split("/")[-2]
    assert client.get("/api/papers/", headers={"Authorization": f"Bearer {key}"}).status_code == 401
    for wrong in (key[:-1], f"{'9' * 30}-a", "ü"):
        assert api.get(f"/api/reconcile/{wrong}/").status_code == 403  # a login does not stand in for the key
    User.objects.update(is_active=False)
    assert client.get(service).status_code == 403
    User.objects.update(is_active=True)
    assert client.get(service).status_code == 200
    api.delete(f"/api/tokens/{key.split('-')[0]}/")
    assert "revoked" in client.get(service).json()["detail"]
