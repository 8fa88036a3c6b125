"""Gold standards and reports as release 1.0.0 stored them."""

from importlib import import_module
from pathlib import Path

from django.apps import apps
from django.utils import timezone

from annotate import migrations
from annotate.models.evaluations import Evaluation
from annotate.models.gold import GoldPaper, Mark, Marking, Ruling, WholeStudy
from annotate.models.judgments import Action
from linker.models.records import Record

ALLBUS = "10.4232/1.10760"
KEY_IN_RELEASE = "58b57ebc7c14dc683eeb865013ea7632aa7e8e98d7d5fd5849a845ef1a7a2f1e"

[_FILE] = Path(migrations.__file__).parent.glob("*_gold_of_release_1.py")
migration = import_module(f"annotate.migrations.{_FILE.stem}")


def test_a_ruling_still_applies(paper, first, second, make_standard):
    standard = make_standard([paper])
    gold_paper = GoldPaper.objects.get()
    for pk, assessor in enumerate((first, second), 1):
        Marking.objects.create(pk=pk, gold_paper=gold_paper, assessor=assessor.user, completed_at=timezone.now())
    Mark.objects.create(pk=1, marking_id=1, start=0, end=5, quote="Trust", dois=[ALLBUS])
    assert standard.statuses() == ["disputed"]
    Ruling.objects.create(gold_paper=gold_paper, key=KEY_IN_RELEASE, user=first.user)
    assert standard.statuses() == ["settled"]


def test_whole_studies_are_remembered(paper, first, make_standard):
    make_standard([paper], [first])
    first.complete({"ALLBUS": {"studies": [ALLBUS]}})
    WholeStudy.objects.all().delete()
    migration.remember_whole_studies(apps, None)
    Record.objects.filter(doi=ALLBUS).delete()
    assert first.get()["studies"][ALLBUS]["record_count"] > 1


def test_only_who_decided_before_completing_counts_as_assisted(paper, first, second, make_assessor, make_standard):
    unfinished = make_assessor("unfinished")
    make_standard([paper], [first, second, unfinished])
    second.complete()
    for assessor in (first, second, unfinished):
        Action.objects.create(paper=paper, user=assessor.user)
    first.complete()
    migration.count_curators_as_assisted(apps, None)
    assert list(Marking.objects.values_list("assisted", flat=True)) == [True, False, True]


def test_a_report_without_roles_opens_and_downloads(paper, first, make_standard, admin_api):
    standard = make_standard([paper], [first])
    first.complete({"ALLBUS": ALLBUS})
    run = standard.evaluate()
    del run["report"]["roles"]
    Evaluation.objects.update(report=run["report"])
    assert admin_api.get(f"/api/evaluations/{run['id']}/").json()["report"] == run["report"]
    assert "detection_f" in admin_api.get(f"/api/evaluations/{run['id']}/download/", {"format": "csv"}).text
