"""From a key, a name or a record to its lasting study."""

import hashlib
from collections.abc import Collection, Iterable

from django.db import transaction

from datarefs.core.batches import batches
from datarefs.core.models.people import User
from linker.app.engine import dictionary_changed
from linker.app.studies.membership import merges
from linker.app.studies.searching import holding
from linker.models.records import Study
from linker.models.studies import StudyChange, StudyKey
from linker.registry.studies.names import spellings
from linker.text.spelling import name_key, stems

_LONGEST_NAME_KEY = 180


def surviving(studies: Iterable[Study | int]) -> dict[int, Study]:
    """For each study's id, the study itself or what it was merged into."""
    given = list(studies)
    rows = {study.pk: study for study in given if isinstance(study, Study)}
    ids = [study.pk if isinstance(study, Study) else study for study in given]
    asked: set[int] = set()
    while missing := {*ids, *(row.merged_into_id for row in rows.values() if row.merged_into_id)} - {*rows, *asked}:
        asked |= missing
        rows |= Study.objects.in_bulk(missing)

    def last(study: Study) -> Study:
        while study.merged_into_id:
            study = rows[study.merged_into_id]
        return study

    return {pk: last(rows[pk]) for pk in ids if pk in rows}


def studies_by_key(keys: Iterable[str]) -> dict[str, Study]:
    """Takes the linker's keys, also earlier ones, and follows merges. A key with no study is absent."""
    found: dict[str, Study] = {}
    for batch in batches(set(keys)):
        found |= {study.key: study for study in Study.objects.filter(key__in=batch)}
        if others := set(batch) - found.keys():
            found |= {row.key: row.study for row in StudyKey.objects.filter(key__in=others).select_related("study")}
    survivors = surviving(found.values())
    return {key: survivors[study.pk] for key, study in found.items()}


def keys_by_study(studies: Collection[int]) -> dict[int, list[str]]:
    """Every key that gives each of these unmerged studies."""
    merged = merges()
    keys: dict[int, list[str]] = {pk: [] for pk in studies}
    for batch in batches([*studies, *(pk for pk, survivor in merged.items() if survivor in keys)], 400):
        own = Study.objects.filter(pk__in=batch).values_list("pk", "key")
        for pk, key in own.union(StudyKey.objects.filter(study__in=batch).values_list("study", "key")):
            keys.setdefault(merged.get(pk, pk), []).append(key)
    return keys


def keys_of(study: Study | int) -> list[str]:
    """Every key that gives this study, or the one that it was merged into."""
    survivors = [survivor.pk for survivor in surviving([study]).values()]
    return [key for keys in keys_by_study(survivors).values() for key in keys]


def ensure_study(key: str, name: str) -> Study:
    """The study of one of the linker's keys. One that the registry lacks gets its row here."""
    if study := studies_by_key([key]).get(key):
        return study
    defaults = {"name": " ".join(name.split()), "origin": Study.Origin.PAPER}
    return Study.objects.get_or_create(key=key, defaults=defaults)[0]


def key_for_name(name: str) -> str:
    """The key that the linker gives to a name that the registry lacks."""
    return f"unregistered:{name_key(name)[:_LONGEST_NAME_KEY] or _digest(name.casefold())}"


@transaction.atomic
def create_study(name: str, user: User) -> Study:
    """A curator's study, which later papers are searched for. A name that a study has already gives that study."""
    name = " ".join(name.split())
    key = key_for_name(spellings([name])[0])
    if study := studies_by_key([key]).get(key) or _study_named(spellings([name])[0]):
        return study
    defaults = {"name": name, "origin": Study.Origin.CURATOR, "named": True}
    study, created = Study.objects.get_or_create(key=key, defaults=defaults)
    if created:
        StudyChange.objects.create(study=study, kind=StudyChange.Kind.CREATE, user=user)
        dictionary_changed(f"Created the study {name}", spellings([name]))
    return study


def _study_named(name: str) -> Study | None:
    """The largest, where several share an abbreviation."""
    key = key_for_name(name)
    beginnings = [stem[:3] for stem in stems(name)]  # all that survives any spelling and inflection
    alike = Study.objects.filter(holding(beginnings) | holding([name])).order_by("-record_count", "pk")
    study = next((study for study in alike if key in map(key_for_name, spellings(study.names))), None)
    return study and surviving([study])[study.pk]


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:20]
