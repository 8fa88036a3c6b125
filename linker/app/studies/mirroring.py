"""Lays the index's grouping under the lasting studies. Each step is a short transaction, and safe to repeat."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from django.db import transaction
from django.utils import timezone

from datarefs.core.batches import batches
from datarefs.core.upserts import upsert
from linker import types
from linker.app.engine import curation, dictionary_changed
from linker.app.signals import studies_changed
from linker.app.studies import keys
from linker.app.studies.editing import join
from linker.app.studies.known import list_known_studies
from linker.app.studies.matching import Before, Matching, match_by_name, match_by_records
from linker.app.studies.membership import (
    held_records,
    held_studies,
    lock_studies,
    merges,
    record_counts,
    recount,
    settle,
)
from linker.app.studies.naming import named_studies
from linker.app.studies.resolving import key_for_name, surviving
from linker.models.records import Record, Study, study_words
from linker.models.studies import StudyChange, StudyKey
from linker.registry.studies.names import spellings
from linker.registry.studies.versions import fold_versions

_RECORDS_AT_ONCE = 2000
_PARTED_FROM = 0.1  # of its records lost; a few strays leave a study what it was


def mirror_studies(linker: types.Linker) -> None:
    groups = list(linker.studies())
    named = named_studies()
    known = {study: linker.study_called(study) for study in curation().known_studies or ()}
    before = Before(
        grouped_in=dict(Record.objects.exclude(grouped_in=None).values_list("key", "grouped_in").iterator()),
        held=held_studies(),
        merged=merges(),
    )
    matching = match_by_records(groups, before)
    _match_studies_without_records(linker, groups, known, matching, before)

    keys.release({group.key: matching.owners.get(group.key) for group in groups})
    known_names: dict[str, list[str]] = defaultdict(list)
    for study, key in known.items():
        known_names[key] += (study.name, *study.other_names)
    for batch in batches(groups, 500):
        _store_groups(batch, matching, known_names)
    _assign_records(groups, matching, before)
    _move_new_versions()
    for pk, key in matching.joining.items():
        _join(pk, matching.owners[key])
    _recount_all()
    _delete_unneeded(matching)
    list_known_studies([study for study, key in known.items() if not key])
    if changed := set(named_studies()) - set(named):
        dictionary_changed("Named studies were regrouped", [name for study in changed for name in study.names])


def _match_studies_without_records(
    linker: types.Linker,
    groups: Sequence[types.Study],
    known: dict[types.KnownStudy, str],
    matching: Matching,
    before: Before,
) -> None:
    has_grown = {group.key: any(doi.lower() not in before.grouped_in for doi in group.dois) for group in groups}
    known_as = {key_for_name(study.name): key for study, key in known.items()}
    # An admin has moved their records, or has undone a merge: they stay apart from any study that exists.
    apart = set(StudyChange.objects.filter(kind__in=["move", "unmerge"]).values_list("study", flat=True))
    apart |= set(Record.objects.listed().exclude(moved_to=None).values_list("moved_to", flat=True))
    without = set(Study.objects.values_list("pk", flat=True)) - matching.heirs.keys()
    for batch in batches(sorted(without, key=lambda pk: (pk not in before.held, pk))):
        rows = Study.objects.in_bulk(batch)
        for study in map(rows.__getitem__, batch):
            key = study.key if study.key in has_grown else known_as.get(study.key, "")
            if not key and study.pk in before.held and (names := _telling_names(study)):
                key = linker.study_called(types.KnownStudy(names[0], tuple(names[1:])))
            if key in has_grown:
                # A study that was decided on before the rebuild had listed it has the index's own key.
                is_due = has_grown[key] or (study.key == key and study.origin == Study.Origin.PAPER)
                may_join = is_due and study.pk not in apart and study.pk not in before.merged
                match_by_name(matching, study.pk, key, before, may_join=may_join)


def _telling_names(study: Study) -> list[str]:
    """A paper's "GSS" for the Chinese General Social Survey must not fetch the records of the American one."""
    names = spellings(study.names)
    if study.named or study.origin in (Study.Origin.KNOWN, Study.Origin.REGISTRY):
        return names
    return [name for name in names if key_for_name(name) == study.key]


@transaction.atomic
def _store_groups(groups: Sequence[types.Study], matching: Matching, known_names: dict[str, list[str]]) -> None:
    lock_studies()
    new = [group for group in groups if group.key not in matching.owners]
    rows = [Study(key=group.key, name=group.name, listed_names=known_names[group.key]) for group in new]
    for row in rows:
        row.words = study_words(row.names)
    Study.objects.bulk_create(rows, ignore_conflicts=True)
    matching.owners.update(Study.objects.filter(key__in=[group.key for group in new]).values_list("key", "pk"))

    kept = set(groups) - set(new)
    studies = Study.objects.in_bulk(matching.owners[group.key] for group in kept)
    renamed = []
    for group in kept:
        study = studies[matching.owners[group.key]]
        if group.key in matching.further:
            StudyKey.objects.update_or_create(key=group.key, defaults={"study": study})
            continue
        stored = (study.key, study.origin, study.name, study.listed_names)
        keys.adopt(study, group.key)
        if study.origin == Study.Origin.REGISTRY:
            study.name = study.name if study.named else group.name
        study.listed_names = [*([group.name] if group.name != study.name else []), *known_names[group.key]]
        if stored != (study.key, study.origin, study.name, study.listed_names):
            study.save()
            renamed += [study.pk] if study.name != stored[2] else []
    if renamed and (told := held_studies().intersection(renamed)):
        studies_changed.send(Study, studies=told)


def _assign_records(groups: Sequence[types.Study], matching: Matching, before: Before) -> None:
    moving: dict[str, int] = {}
    sizes: Counter[int | None] = Counter()
    for group in groups:
        for key in map(str.lower, group.dois):
            old = before.grouped_in.get(key)
            sizes[old] += 1
            if old != matching.owners[group.key] and not (old and group.key in matching.staying.get(old, ())):
                moving[key] = matching.owners[group.key]
    lost = Counter(map(before.grouped_in.get, moving))
    parted = {study for study, count in lost.items() if study and count >= _PARTED_FROM * sizes[study]}
    for batch in batches(moving, _RECORDS_AT_ONCE):
        _move({key: moving[key] for key in batch}, parted)


@transaction.atomic
def _move(moving: dict[str, int], parted: set[int]) -> None:
    lock_studies()
    merged, held = merges(), held_studies()
    rows, steps, gaining_links = [], set(), set()
    for batch in batches(moving):
        stored = Record.objects.filter(key__in=batch).values_list("pk", "key", "study", "moved_to")
        linked = held_records([pk for pk, *_ in stored])
        for pk, key, study, moved_to in stored:
            due = moved_to or moving[key]
            rows.append({"key": key, "grouped_in_id": moving[key], "study_id": merged.get(due, due)})
            steps.add((study, merged.get(due, due)))
            if pk in linked:
                gaining_links.add(merged.get(due, due))
    # An upsert of rows that exist: many times faster than bulk_update's CASE expressions.
    upsert(Record, rows, unique=["key"])
    steps = {(old, new) for old, new in steps if old != new}
    recount({study for step in steps for study in step if study}, held)
    Study.objects.filter(pk__in={old for old, _ in steps} & parted & held).update(regrouped_at=timezone.now())
    watched = held | gaining_links
    if told := {study for step in steps if not watched.isdisjoint(step) for study in step if study}:
        studies_changed.send(Study, studies=told)


def _move_new_versions() -> None:
    """A new version of a moved record goes where that went. Papers are offered the newest one."""
    listed = Record.objects.listed()
    for study in set(listed.exclude(moved_to=None).exclude(grouped_in=None).values_list("grouped_in", flat=True)):
        records = {record.key: record for record in listed.filter(grouped_in=study)}
        for plain in fold_versions([record.as_plain() for record in records.values()]):
            versions = [records[version.key] for version in plain]
            target = next((record.moved_to_id for record in versions if record.moved_to_id), None)
            if target and (new := [record.pk for record in versions if not record.moved_to_id]):
                with transaction.atomic():
                    lock_studies()
                    Record.objects.filter(pk__in=new, moved_to=None).update(moved_to=target)
                    settle(Record.objects.filter(pk__in=new))
                    studies_changed.send(Study, studies={one.pk for one in surviving([study, target]).values()})


@transaction.atomic
def _join(pk: int, owner: int) -> None:
    lock_studies()
    study, target = Study.objects.get(pk=pk), surviving([owner])[owner]
    was_undone = study.changes.filter(kind=StudyChange.Kind.UNMERGE).exists()
    if study.merged_into_id is None and study != target and not was_undone:
        join(study, target, None)


def _recount_all() -> None:
    """Withdrawing or deleting a record changes a count, though no record moves."""
    counts = record_counts(Record.objects.listed())
    stale = [pk for pk, count in Study.objects.values_list("pk", "record_count") if count != counts.get(pk, 0)]
    for batch in batches(stale):
        with transaction.atomic():
            lock_studies()
            held = held_studies()
            recount(batch, held)
            if told := held.intersection(batch):
                studies_changed.send(Study, studies=told)


def _delete_unneeded(matching: Matching) -> None:
    """The keys of a deleted study go to the study that has its records."""
    empty = Study.objects.filter(record_count=0)
    gone = set(empty.filter(origin=Study.Origin.REGISTRY).values_list("pk", flat=True))
    gone |= matching.heirs.keys() & set(empty.filter(origin=Study.Origin.KNOWN).values_list("pk", flat=True))
    for batch in batches(gone - set(matching.owners.values()), 200):
        with transaction.atomic():
            lock_studies()
            # The row locks keep a use from arriving between the look and the deletion.
            studies = list(Study.objects.filter(pk__in=batch).select_for_update())
            held = held_studies()
            unneeded = [study for study in studies if study.pk not in held]
            for study in unneeded:
                if study.pk in matching.heirs:
                    keys.hand_over(study, matching.owners[matching.heirs[study.pk]])
            Study.objects.filter(pk__in=[study.pk for study in unneeded]).delete()
