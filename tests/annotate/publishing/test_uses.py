"""Public records of papers that were decided by study."""

import pytest
from bs4 import BeautifulSoup

from annotate.models.publications import Publication
from annotate.publishing.formats import METADATA_FILES, REFERENCE_FILES
from datarefs.core.jobs import run_pending
from linker.app.studies.editing import edit_study
from linker.models.dictionary import Revision
from tests.annotate.curation.curation_client import ACCEPTED, ALLBUS
from tests.annotate.publishing.test_lifecycle import HARVEST, moves_datestamp
from tests.annotate.uses.card_client import CardClient, confirmed


@pytest.fixture
def desk(private):
    private.correct("for our analysis.", "and the Mikrozensus 2005 for our analysis.")
    run_pending()
    private.publish()
    return CardClient(private.api, private.paper)


def listed(client, private, section):
    return [item.text for item in BeautifulSoup(client.get(private.page).text, "html.parser").select(f"#{section} li")]


def test_a_used_study_is_public_with_or_without_a_record_and_follows_its_name(desk, private, client, curator):
    assert moves_datestamp(lambda: desk.decide("allbus", confirmed(dois=[ALLBUS])))
    assert moves_datestamp(lambda: desk.decide("mikrozensus", confirmed(years=[2005])))
    allbus, census = listed(client, private, "datasets")
    assert (ALLBUS in allbus, census.startswith("Mikrozensus, 2005.")) == (True, True)
    with_references = {*METADATA_FILES, *REFERENCE_FILES} - {"etdms.xml"}
    for address in [f"{HARVEST}&set=datasets", *(private.page + name for name in with_references)]:
        text = client.get(address).text
        assert [word in text for word in (ALLBUS, "Mikrozensus", "Bourdieu")] == [True] * 3, address
    assert moves_datestamp(lambda: edit_study(desk.card("mikrozensus")["study"], {"name": "Census"}, {}, curator))
    assert listed(client, private, "datasets")[1].startswith("Census, 2005.")


def test_a_mere_mention_is_only_on_the_page_and_a_cited_title_nowhere(desk, private, client):
    assert not moves_datestamp(lambda: desk.decide("mikrozensus", confirmed("bibliography")))
    assert moves_datestamp(lambda: desk.decide("allbus", confirmed("mentioned", dois=[ALLBUS])))
    assert (listed(client, private, "datasets"), len(listed(client, private, "mentioned"))) == ([], 1)
    assert "Mikrozensus" not in client.get(private.page).text
    assert ALLBUS not in client.get(HARVEST).text
    assert "noRecordsMatch" in client.get(f"{HARVEST}&set=datasets").text


def test_a_record_of_release_1_gains_its_studies_only_with_a_change(desk, private, client):
    desk.act(desk.change("ALLBUS", ACCEPTED), desk.change("Mikrozensus", {"verdict": "unregistered"}))
    record = Publication.objects.get().record
    del record["mentioned"]
    Publication.objects.update(record={**record, "version": 1, "datasets": record["datasets"][:1]})
    assert len(listed(client, private, "datasets")) == 1
    assert not moves_datestamp(lambda: Revision.objects.create(subject=Revision.Subject.REGISTRY, reason="Harvest"))
    assert not moves_datestamp(lambda: desk.act(desk.change("ALLBUS", {**ACCEPTED, "note": "Private"}, ACCEPTED)))
    assert not moves_datestamp(private.extract_again)
    assert moves_datestamp(lambda: desk.decide("mikrozensus", confirmed()))
    assert len(listed(client, private, "datasets")) == 2
