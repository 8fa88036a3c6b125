"""The kind, the source and the publisher are the paper's own."""

from datetime import UTC, datetime
from importlib import import_module

from django.apps import apps

from annotate.models.publications import Publication
from annotate.publishing.lifecycle import refresh
from linker.models.papers import Paper

migration = import_module("annotate.migrations.0010_sources_to_papers")
SOURCE = {"source": "Sample Review", "publisher": "Sample Press"}


def test_the_dialog_and_the_papers_metadata_change_the_same_fields(private):
    shown = private.publish(kind="article", details=SOURCE).json()
    assert shown["kind"] == "article" and shown["details"].items() >= SOURCE.items()
    assert Paper.objects.values_list("kind", "container", "publisher").get() == ("article", *SOURCE.values())
    private.edit(kind="chapter", container="Sample Book", volume="12", page_range="45–67")
    page = private.api.get(private.page).content.decode()
    assert "Sample Book, vol. 12, pp. 45-67" in page and 'name="citation_lastpage" content="67"' in page
    assert Publication.objects.get().kind == "chapter"


def test_what_publications_held_moves_to_their_papers_and_no_datestamp_moves(private):
    private.publish(kind="article", details={**SOURCE, "rights": "CC BY 4.0"})
    long_ago = datetime(2020, 1, 1, tzinfo=UTC)
    Publication.objects.update(details={**SOURCE, "rights": "CC BY 4.0"}, datestamp=long_ago)
    Paper.objects.update(kind="", container="", publisher="")

    migration.move_to_papers(apps, None)
    refresh(private.paper.pk)

    assert Paper.objects.values_list("kind", "container", "publisher").get() == ("article", *SOURCE.values())
    assert Publication.objects.values_list("details", "datestamp").get() == ({"rights": "CC BY 4.0"}, long_ago)
