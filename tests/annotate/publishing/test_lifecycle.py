from datetime import UTC, datetime

from annotate.models.publications import Publication
from annotate.publishing.formats import METADATA_FILES, REFERENCE_FILES
from datarefs.core.jobs import run_pending
from linker.models.dictionary import Revision
from linker.models.records import Record
from tests.annotate.curation.curation_client import ACCEPTED, ALLBUS

LONG_AGO = datetime(2001, 1, 1, tzinfo=UTC)
FILES = ["", *METADATA_FILES, *REFERENCE_FILES]
HARVEST = "/oai?verb=ListRecords&metadataPrefix=oai_dc"


def moves_datestamp(change):
    Publication.objects.update(datestamp=LONG_AGO)
    change()
    run_pending()
    return Publication.objects.get().datestamp > LONG_AGO


def test_nothing_is_public_before_a_curator_publishes_it(private, client):
    assert "Trust" not in client.get("/published/").text + client.get(HARVEST).text
    assert client.get(f"/published/{private.paper.pk}/").status_code == 404
    private.publish()
    assert "Trust" in client.get("/published/").text
    assert "10.4232" not in client.get(private.page).text  # suggested, but not accepted


def test_neither_text_nor_file_nor_people_are_public(public, client):
    for address in ["/published/", HARVEST, *(public.page + name for name in FILES)]:
        response = client.get(address)
        assert response.status_code == 200
        assert not [word for word in ("decades", "our analysis", "secret-name", "curator") if word in response.text]


def test_a_paper_needs_title_author_and_year(private):
    private.edit(authors=[], year=None)
    refusal = private.publish()
    assert (refusal.status_code, refusal.json()["detail"].endswith("It needs an author and a year.")) == (409, True)
    assert not Publication.objects.exists()


def test_the_datestamp_moves_exactly_when_the_record_changes(public, client):
    def harvest_new_title():
        Record.objects.filter(doi=ALLBUS).update(title="Renamed survey")
        Revision.objects.create(subject=Revision.Subject.REGISTRY, reason="Harvest")

    assert not moves_datestamp(public.extract_again)
    assert not moves_datestamp(public.publish)
    assert not moves_datestamp(lambda: public.correct("We use", "Here we use"))
    assert not moves_datestamp(lambda: public.judge({**ACCEPTED, "note": "Private"}, expected=ACCEPTED))
    changes = {
        "Another title": lambda: public.edit(title="Another title"),
        "Free to read": lambda: public.publish(details={"rights": "Free to read"}),
        "Kegeln": lambda: public.mend("Putnam", title="Kegeln"),
        "Weaker Ties": lambda: public.correct("Weak Ties", "Weaker Ties"),
        "Renamed survey": harvest_new_title,
    }
    for shown, change in changes.items():
        assert moves_datestamp(change), shown
        assert shown in client.get(public.page).text
    removals = {
        "Bourdieu": lambda: public.delete("Bourdieu"),
        ALLBUS: lambda: public.judge({"verdict": "open"}, expected={**ACCEPTED, "note": "Private"}),
    }
    for gone, change in removals.items():
        assert moves_datestamp(change), gone
        assert gone not in client.get(public.page).text


def test_a_withdrawn_paper_is_gone_and_comes_back_at_its_address(public, client):
    page = public.page
    assert moves_datestamp(public.withdraw)
    assert not moves_datestamp(lambda: public.edit(year=2013))
    for name in FILES:
        response = client.get(page + name)
        assert (response.status_code, "Trust" in response.text) == (410, False)
    assert "Trust" not in client.get("/published/").text
    assert moves_datestamp(public.publish)
    assert public.page == page
    assert "Doctor of Philosophy" in client.get(page).text


def test_a_deleted_paper_stays_as_a_deleted_record(public, client):
    assert moves_datestamp(lambda: public.api.delete(f"/api/papers/{public.paper.pk}/"))
    assert client.get(public.page).status_code == 410
    assert '<header status="deleted">' in client.get(HARVEST).text
    assert list(Publication.objects.values_list("record", "details")) == [({}, {})]


def test_many_papers_are_published_and_withdrawn_at_once(private, make_paper):
    papers = [private.paper.pk, make_paper("A note without a year.").pk]

    def change(**body):
        job = private.api.post("/api/publications/", {"papers": papers, **body}).json()
        run_pending()
        return private.api.get(f"/api/jobs/{job['id']}/").json()["result"]

    outcome = change(public=True, kind="report")
    assert (outcome["done"], outcome["refused"]) == (1, 1)
    assert list(Publication.objects.values_list("is_public", "kind")) == [(True, "report")]
    change(public=False)
    assert not Publication.objects.get().is_public
