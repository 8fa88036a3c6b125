"""The migration from release 1.0 gives the uses that the writer gives."""

from importlib import import_module

import pytest
from django.apps import apps

from annotate.models.judgments import Decision
from annotate.models.reviews import Review
from annotate.models.uses import Use
from linker.models.records import Study
from tests.annotate.curation.curation_client import ACCEPTED, ALLBUS, NOT_A_DATASET

migration = import_module("annotate.migrations.0006_uses_from_decisions")
PASTED = "10.21242/12211.2005"


def test_accepted_and_unregistered_mentions_become_uses_with_an_unconfirmed_role(mine):
    mine.act(mine.change("ALLBUS 2010", ACCEPTED), mine.change("ALLBUS 2010", NOT_A_DATASET, occurrence=1))
    mine.act(mine.change("Mikrozensus 2005", {"verdict": "unregistered"}))
    mine.act(mine.change("four items", {"verdict": "accepted", "accepted": [PASTED], "added": True}))
    mine.api.post(f"{mine.url}/finish/")
    written = mine.get("uses")
    Use.objects.all().delete()
    Study.objects.filter(origin=Study.Origin.PAPER).delete()
    Decision.objects.update(role="", unregistered=False)
    Review.objects.update(studies=0)

    migration.note_what_had_no_record(apps, None)
    migration.make_uses(apps, None)

    assert [(role, sure, dois) for _, role, sure, dois in mine.uses()] == [
        ("used", False, [ALLBUS]),
        ("used", False, []),
        ("used", False, [PASTED]),
    ]
    assert [{**use, "study": use["study"]["key"]} for use in mine.get("uses")] == [
        {**use, "study": use["study"]["key"]} for use in written
    ]
    review = mine.get("workspace")["review"]
    assert (review["studies"], bool(review["finished_at"])) == (3, True)


@pytest.mark.parametrize("name", ["ALLBUS", "German General Social Survey"])
def test_a_pasted_doi_stays_with_the_study_that_its_mention_names(mine, name):
    mine.act(mine.change("ALLBUS", {"verdict": "accepted", "accepted": [PASTED]}))
    study = Use.objects.get().study
    Use.objects.all().delete()
    Decision.objects.update(feature=name)
    Study.objects.update(listed_names=[])  # as release 1.0 left them

    migration.make_uses(apps, None)

    assert (Use.objects.get().study, study.origin) == (study, Study.Origin.REGISTRY)
