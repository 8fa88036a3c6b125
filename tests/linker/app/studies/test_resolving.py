from linker.app.studies.resolving import create_study, ensure_study, studies_by_key, surviving
from linker.models.records import Study
from linker.models.studies import StudyKey


def test_keys_and_ids_follow_a_chain_of_merges(db):
    last = Study.objects.create(key="last", name="Last")
    middle = Study.objects.create(key="middle", name="Middle", merged_into=last)
    first = Study.objects.create(key="first", name="First", merged_into=middle)
    StudyKey.objects.create(key="earlier", study=first)

    assert studies_by_key(["first", "earlier", "last", "unknown"]) == {"first": last, "earlier": last, "last": last}
    assert surviving([first, middle.pk]) == {first.pk: last, middle.pk: last}
    assert ensure_study("earlier", "Whatever") == last


def test_a_name_gives_one_study_however_it_arrives(curator):
    study = create_study("Kaiwelt  Befragung", curator)

    assert study.name == "Kaiwelt Befragung"
    assert create_study("Kaiwelt-Befragungen", curator) == study
    assert ensure_study(study.key, "KWB") == study
    assert [change.user for change in study.changes.all()] == [curator]
