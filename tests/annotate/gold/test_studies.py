"""Whole studies, studies without a record, and roles."""

import json

import pytest

from linker.app.studies.resolving import create_study, ensure_study
from linker.models.dictionary import Revision
from linker.models.records import Record, Study

ALLBUS, ALLBUS_2012, SOEP = "10.4232/1.10760", "10.4232/1.11753", "10.5684/soep.v30"


def named(name, key="", **more):
    return {"unregistered": True, "study_name": name, "study_key": key, **more}


def mentions(standard, **query):
    return json.loads(standard.export(**query))["mentions"]


def by_feature(run):
    return run["report"]["methods"][0]["units"]["feature"]


def test_a_whole_study_outlasts_the_record_that_stands_for_it(paper, first, second, make_standard):
    standard = make_standard([paper], [first, second])
    first.complete({"ALLBUS": {"studies": [ALLBUS]}})
    second.complete({"ALLBUS": {"studies": [ALLBUS_2012]}})
    whole = set(mentions(standard)[0]["dois"])
    Record.objects.filter(doi=ALLBUS).delete()
    assert set(mentions(standard)[0]["dois"]) == whole - {ALLBUS}
    assert first.get()["studies"][ALLBUS]["record_count"] == len(whole) - 1
    Record.objects.filter(doi__in=whole).delete()
    assert set(mentions(standard)[0]["dois"]) == whole


def test_the_names_of_a_study_without_a_record_count_as_one(paper, first, make_standard):
    standard = make_standard([paper], [first])
    before = Study.objects.count(), Revision.objects.count()
    first.complete({"household panel": named("Parish census"), "Mikrozensus": named("parish  Census")})
    assert (Study.objects.count(), Revision.objects.count()) == before  # nothing reaches the linker
    counts = by_feature(standard.evaluate())["counts"]
    assert (counts["found"], counts["missed"]) == (1, 0)


def test_a_frozen_version_keeps_its_studies_through_a_merge(paper, first, make_standard):
    one, other = ensure_study("unregistered:one", "One"), ensure_study("unregistered:other", "Other")
    standard = make_standard([paper], [first])
    first.complete(
        {"household panel": named("One", one.key, role="used"), "Mikrozensus": named("Other", other.key, role="used")}
    )
    standard.api.post(f"{standard.url}versions/", {})
    frozen, before = standard.export(version=1), standard.evaluate(version=1)
    Study.objects.filter(pk=one.pk).update(merged_into=other)
    assert (standard.export(version=1), standard.evaluate(version=1)["summary"]) == (frozen, before["summary"])
    assert [mention["study"] for mention in mentions(standard)] == ["Other", "Other"]
    assert (before["report"]["roles"]["uses"], standard.evaluate()["report"]["roles"]["uses"]) == (2, 1)


def test_a_named_study_that_gains_records_accepts_them(paper, first, make_standard):
    study = ensure_study("unregistered:one", "One")
    standard = make_standard([paper], [first])
    first.complete({"SOEP": named("One", study.key)})
    Record.objects.filter(doi=SOEP).update(study=study)
    assert [(one["dois"], one["study_dois"]) for one in mentions(standard)] == [([], [SOEP])]


@pytest.mark.parametrize(
    ("one", "other", "settled_as"),
    [
        (named("Census", role="used"), {"unregistered": True}, ("Census", "used")),
        ({"unregistered": True, "role": "used"}, named("Census"), ("Census", "used")),
        (named("Census"), named("Panel"), None),
        (named("Census", role="used"), named("Census", role="mentioned"), None),
    ],
)
def test_studies_and_roles_are_disputed_where_both_give_one(
    paper, first, second, make_standard, one, other, settled_as
):
    standard = make_standard([paper], [first, second])
    first.complete({"Mikrozensus": one})
    second.complete({"Mikrozensus": other})
    assert standard.statuses() == ["settled" if settled_as else "disputed"]
    if settled_as:
        assert [(mention["study"], mention["role"]) for mention in mentions(standard)] == [settled_as]


def test_an_assessor_is_offered_known_studies_and_their_own_only(paper, first, second, make_standard):
    make_standard([paper], [first, second])
    Study.objects.create(key="known", name="Kirchenbuch", other_names=["Parish book"], origin=Study.Origin.KNOWN)
    create_study("Parish curated", second.user)
    first.mark({"SOEP": named("Parish census")})
    second.mark({"SOEP": named("Parish panel")})
    offered = first.api.get(f"{first.url}studies/", {"q": "parish"}).json()
    assert [study["name"] for study in offered] == ["Parish census", "Kirchenbuch"]


def test_the_report_has_a_row_for_uses_only_if_the_labels_give_roles(paper, first, make_standard):
    standard = make_standard([paper], [first])
    first.complete({"ALLBUS": ALLBUS})
    assert "uses_f" not in by_feature(standard.evaluate())["figures"]
    first.reopen()
    first.complete({"ALLBUS": {"dois": [ALLBUS_2012], "role": "used"}, "SOEP": SOEP, "Mikrozensus": None})
    run = standard.evaluate(methods=["best", "tfidf"])
    assert run["report"]["roles"] == {"uses": 1, "with_role": 1, "without_role": 2}
    assert by_feature(run)["figures"]["uses_f"]["value"] == 1
    assert run["report"]["methods"][1]["units"]["feature"]["figures"]["uses_recall"]["value"] == 1
    assert "uses_f" in run["report"]["differences"]["feature"]
