import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from linker.app.studies.editing import edit_study, merge_studies, move_records, undo_merge
from linker.app.studies.resolving import create_study, ensure_study, studies_by_key
from linker.models.records import Study
from tests.linker.app.studies.conftest import dois, hold, letters_of, study_with


def by_key(key):
    return studies_by_key([key]).get(key)


def test_an_unchanged_grouping_writes_nothing_and_tells_nobody(regroup, told):
    regroup(kai="ab", dock="c")
    hold(study_with("a"))
    with CaptureQueriesContext(connection) as queries:
        regroup(kai="ab", dock="c")
    writes = [q["sql"] for q in queries if q["sql"].startswith(("INSERT", "DELETE", 'UPDATE "linker_study'))]
    assert (writes, told) == ([], set())


def test_a_study_keeps_its_id_when_its_key_changes(regroup):
    regroup(kai="ab")
    study = study_with("a")
    regroup(hafen="abc")
    assert study_with("c") == by_key("kai") == by_key("hafen") == study
    assert (study_with("c").name, study_with("c").record_count) == ("Hafen", 3)


def test_two_studies_that_swap_keys_keep_their_records(regroup):
    regroup(kai="ab", dock="cd")
    first, second = study_with("a"), study_with("c")
    regroup(dock="ab", kai="cd")
    assert (letters_of(first), letters_of(second)) == ("ab", "cd")
    assert (by_key("dock"), by_key("kai")) == (first, second)


def test_a_study_that_nothing_points_to_is_absorbed_with_its_keys(regroup, told):
    regroup(kai="abc", dock="d")
    absorbed = study_with("d")
    regroup(kai="abcd")
    assert not Study.objects.filter(pk=absorbed.pk).exists()
    assert by_key("dock") == study_with("d") == study_with("a")
    assert told == set()


def test_a_study_with_a_use_is_not_joined_to_a_larger_one(regroup):
    regroup(kai="abc", dock="d")
    used = hold(study_with("d"))
    for _ in range(2):
        regroup(dock="abcde")
        assert (letters_of(used), letters_of(by_key("dock"))) == ("d", "abce")


def test_a_parted_study_is_in_doubt_but_not_one_that_lost_a_stray(regroup, told):
    regroup(kai="abcdefghijkl", dock="xyz")
    large, small = hold(study_with("a")), hold(study_with("x"))
    regroup(kai="abcdefghijk", stray="l", dock="z", werft="xy")
    assert (study_with("a"), study_with("x")) == (large, small)
    assert (bool(study_with("a").regrouped_at), bool(study_with("x").regrouped_at)) == (False, True)
    assert told == {study_with(letter).pk for letter in "alxz"}


def test_a_used_study_outlives_its_records_and_gets_them_back(regroup):
    regroup(kai="a", dock="b")
    used = hold(study_with("a"))
    regroup()
    assert [(study, study.record_count) for study in Study.objects.filter(origin="registry")] == [(used, 0)]
    regroup(kai="c")
    assert study_with("c") == used


def test_names_merges_and_moves_survive_any_regrouping(regroup, curator):
    regroup(kai="abcd", dock="ef", werft="g")
    kai, dock, werft = map(study_with, "aeg")
    edit_study(kai.pk, {"name": "Kaiwelt", "ours": True}, {}, curator)
    merge_studies(dock.pk, kai.pk, curator)
    move_records(dois("d"), kai.pk, werft.pk, curator)

    regroup(werft="abcd", one="e", two="fh", kai="g")

    assert (letters_of(kai), letters_of(werft)) == ("abcefh", "dg")
    assert (study_with("a").name, study_with("a").ours, study_with("a").record_count) == ("Kaiwelt", True, 6)
    assert by_key("two") == by_key("dock") == kai
    undo_merge(dock.pk, kai.pk, curator)
    assert (letters_of(kai), letters_of(dock)) == ("abc", "efh")


@pytest.mark.parametrize("origin", ["known", "paper", "curator"])
def test_a_study_without_records_gains_those_that_arrive(regroup, curator, told, origin):
    regroup(dock="z")
    study = {
        "known": lambda: hold(Study.objects.get(name="Zensus")),
        "paper": lambda: hold(ensure_study("unregistered:kaiwelt", "Kaiwelt")),
        "curator": lambda: create_study("Kaiwelt", curator),
    }[origin]()

    for _ in range(2):
        regroup(dock="z", **{"census" if origin == "known" else "kaiwelt": "ab"})
        assert study_with("a") == by_key(study.key) == study
    assert (study_with("a").name, study_with("a").record_count) == (study.name, 2)
    assert study_with("a").first_records_at
    assert told == {study.pk}


def test_an_abbreviation_for_something_else_fetches_no_records(regroup):
    study = hold(ensure_study("unregistered:kielerarbeitindex", "Kai"))
    regroup(kai="a")
    assert study_with("a") != study


def test_a_merge_that_the_rebuild_made_stays_undone(regroup, curator):
    regroup(dock="a")
    dock, waiting = hold(study_with("a")), create_study("Kai", curator)
    regroup(kai="ab")
    assert by_key(waiting.key) == dock
    undo_merge(waiting.pk, dock.pk, curator)
    regroup(kai="abc")
    assert (by_key(waiting.key), letters_of(dock)) == (waiting, "abc")
