from urllib.parse import quote

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from lxml import etree

from annotate.models.publications import Publication, Repository
from tests.annotate.publishing.records import add_records
from tests.annotate.publishing.schemas import official, texts
from tests.support.shared_data import DATA, needs_shared

LIST = "verb=ListRecords&metadataPrefix=oai_dc"
PREFIXES = ["oai_dc", "oai_etdms", "oai_etdms_references"]


@pytest.fixture
def ask(client, db):
    """Every answer is validated, where the schemas are at hand."""

    def ask_(query):
        response = client.get(f"/oai?{query}")
        assert (response.status_code, response["Content-Type"]) == (200, "text/xml; charset=utf-8")
        answer = etree.fromstring(response.content)
        if DATA.is_dir():
            official(extended=b"<dcterms:references" in response.content).assertValid(answer)
        return answer

    return ask_


def identifier(*, public=True):
    return f"oai:datarefs.localhost:{Publication.objects.filter(is_public=public).earliest('pk').uuid}"


@needs_shared
def test_every_verb_and_format_validates_with_a_real_paper(public, ask):
    for verb in ("Identify", "ListSets", "ListMetadataFormats", f"ListMetadataFormats&identifier={identifier()}"):
        assert not texts(ask(f"verb={verb}"), "o:error")
    for prefix in PREFIXES:
        for verb in ("ListRecords", f"GetRecord&identifier={identifier()}"):
            answer = ask(f"verb={verb}&metadataPrefix={prefix}")
            assert texts(answer, "//o:setSpec") == ["type:thesis", "datasets"]
            assert len(texts(answer, "//o:metadata/*")) == 1


def test_the_repository_introduces_itself(ask):
    add_records(3)
    Repository.objects.create(name="An archive", domain="archive.example.org")
    facts = texts(ask("verb=Identify"), "//o:repositoryName | //o:adminEmail | //o:earliestDatestamp")
    assert facts == ["An archive", "postmaster@archive.example.org", "2020-01-01T12:00:00Z"]
    assert texts(ask("verb=ListMetadataFormats"), "//o:metadataPrefix") == PREFIXES
    assert texts(ask("verb=ListSets"), "//o:setSpec") == ["type", "type:thesis", "type:article"]


def test_every_error_code(ask):
    for query in ("verb=ListSets", f"{LIST}&set=type"):
        assert texts(ask(query), "o:error/@code") == ["noSetHierarchy"]
    add_records(51)
    (token,) = texts(ask(LIST), "//o:resumptionToken")
    cases = {
        "badVerb": ["", "verb=junk", "verb=Identify&verb=Identify", "verb=%00"],
        "badArgument": [
            *("verb=Identify&a%00=b", "verb=ListRecords", "verb=GetRecord&metadataPrefix=oai_dc"),
            *(f"{LIST}&{more}" for more in ("metadataPrefix=oai_dc", "set=", "set=a b", f"resumptionToken={token}")),
            *(
                f"{LIST}&from={day}"
                for day in ("junk", "2020-02-30", "0000-01-01", "2020-01-01T00:00:00", "٢٠٢٠-01-01")
            ),
            f"{LIST}&from=2020-01-02&until=2020-01-01",
            f"{LIST}&from=2020-01-01&until=2020-01-02T00:00:00Z",
            "verb=GetRecord&metadataPrefix=oai_dc&identifier=invalid%22id",
        ],
        "badResumptionToken": [
            *(f"verb=ListRecords&resumptionToken={other}" for other in ("junk", token[1:])),
            *(f"verb={verb}&resumptionToken={token}" for verb in ("ListIdentifiers", "ListSets")),
        ],
        "cannotDisseminateFormat": [
            "verb=ListIdentifiers&metadataPrefix=marc",
            f"verb=GetRecord&metadataPrefix=marc&identifier={identifier()}",
        ],
        "idDoesNotExist": [
            "verb=GetRecord&metadataPrefix=oai_dc&identifier=oai:datarefs.localhost:1",
            f"verb=ListMetadataFormats&identifier={identifier().replace('localhost', 'org')}",
        ],
        "noMetadataFormats": [f"verb=ListMetadataFormats&identifier={identifier(public=False)}"],
        "noRecordsMatch": [
            f"{LIST}&{more}" for more in ("until=0001-01-01", "from=9999-12-31", "set=a", "set=datasets")
        ],
    }
    for code, queries in cases.items():
        for query in queries:
            answer = ask(query)
            assert texts(answer, "o:error/@code") == [code], query
            assert bool(texts(answer, "o:request/@*")) == (code not in ("badVerb", "badArgument"))


@settings(max_examples=150, deadline=None, derandomize=True, suppress_health_check=list(HealthCheck))
@given(value=st.text() | st.text("a1:/%#?@[].-", max_size=12).map("a:{}".format))
def test_any_argument_gets_a_valid_answer(ask, value):
    for query in ("verb=ListMetadataFormats&identifier", "verb=ListRecords&resumptionToken", f"{LIST}&set"):
        assert texts(ask(f"{query}={quote(value)}"), "o:error")


def test_both_ends_of_a_period_count(ask):
    add_records(5)
    periods = {
        "from=2020-01-02&until=2020-01-04": 3,
        "from=2020-01-02T12:00:00Z&until=2020-01-04T12:00:00Z": 3,
        "from=2020-01-02T12:00:01Z&until=2020-01-04T11:59:59Z": 1,
        "from=2020-01-02&until=9999-12-31&set=type:thesis": 2,
    }
    assert {period: len(texts(ask(f"{LIST}&{period}"), "//o:header")) for period in periods} == periods


def test_a_list_that_changes_while_it_is_harvested_skips_and_repeats_nothing(ask):
    add_records(60)
    first = ask(LIST)
    assert texts(first, "//o:resumptionToken/@*") == ["60", "0"]
    Publication.objects.filter(kind="thesis").update(is_public=False, datestamp="2021-01-01T00:00:00Z")
    add_records(1)
    last = ask(f"verb=ListRecords&resumptionToken={texts(first, '//o:resumptionToken')[0]}")
    assert texts(last, "//o:resumptionToken | //o:resumptionToken/@*") == [None, "61", "50"]
    identifiers = [*texts(first, "//o:identifier"), *texts(last, "//o:identifier")]
    assert len(identifiers) == len(set(identifiers)) == 61
