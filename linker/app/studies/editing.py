"""What an admin does to studies. Doing a thing twice changes nothing, and a colleague's work is never overwritten."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.db import transaction
from django.utils import timezone

from datarefs.core.batches import batches
from datarefs.core.models.people import User
from datarefs.core.responses import Conflict
from linker.app.engine import dictionary_changed
from linker.app.signals import studies_changed
from linker.app.studies.editions import editions_of
from linker.app.studies.membership import lock_studies, merges, recount, settle
from linker.app.studies.resolving import surviving
from linker.models.records import Record, Study
from linker.models.studies import StudyChange
from linker.registry.studies.names import spellings

NAME_FIELDS = ("name", "name_de", "name_en", "other_names")
FIELDS = (*NAME_FIELDS, "url", "publisher", "ours")


@transaction.atomic
def edit_study(pk: int, values: Mapping[str, Any], seen: Mapping[str, Any], user: User) -> None:
    """`seen` has the values that the person started from. A field that they left as it was is not written."""
    lock_studies()
    study = _unmerged(pk)
    changes = {}
    for field, value in values.items():
        stored = getattr(study, field)
        if value not in (stored, seen.get(field, stored)):
            if seen.get(field, stored) != stored:
                label = Study._meta.get_field(field).verbose_name  # type: ignore[union-attr]
                raise Conflict(f"Meanwhile someone has changed the {label} of “{study}”. Nothing was saved.")
            changes[field] = [stored, value]
    if not changes:
        return
    old_name, old_names = study.name, study.own_names
    for field, (_, value) in changes.items():
        setattr(study, field, value)
    if renamed := not changes.keys().isdisjoint(NAME_FIELDS):
        if not study.named and study.origin == Study.Origin.REGISTRY and study.name != old_name:
            study.listed_names = [old_name, *study.listed_names]
        study.named = True
    study.save()
    StudyChange.objects.create(study=study, kind=StudyChange.Kind.EDIT, details=changes, user=user)
    if renamed:
        dictionary_changed(f"Named the study {study}", spellings([*old_names, *study.own_names]))
    studies_changed.send(Study, studies={study.pk})


@transaction.atomic
def merge_studies(pk: int, into: int, user: User) -> None:
    lock_studies()
    if not Study.objects.filter(pk=pk, merged_into=into).exists():
        study, target = _unmerged(pk), _unmerged(into)
        if study == target:
            raise Conflict("A study cannot be merged into itself.")
        join(study, target, user)


def join(study: Study, target: Study, user: User | None) -> None:
    """Call with the studies locked. Neither may be a merged one."""
    gains_records = target.record_count > 0 and study.record_count == 0
    first_records_at = timezone.now() if gains_records else study.first_records_at
    Study.objects.filter(pk=study.pk).update(merged_into=target, first_records_at=first_records_at)
    settle(study.records.all())
    _log(StudyChange.Kind.MERGE, study, target, user)


@transaction.atomic
def undo_merge(pk: int, into: int, user: User) -> None:
    lock_studies()
    study = Study.objects.get(pk=pk)
    if study.merged_into is None:
        return
    if study.merged_into_id != into:
        raise Conflict(f"Meanwhile “{study}” was merged into “{study.merged_into}”. Nothing was undone.")
    survivor = surviving([study])[pk]
    Study.objects.filter(pk=pk).update(merged_into=None)
    settle(survivor.records.all())
    # It has its own records back, which are not its first ones.
    recount([pk], held=())
    _log(StudyChange.Kind.UNMERGE, study, study.merged_into, user)


@transaction.atomic
def move_records(dois: Sequence[str], pk: int, to: int, user: User) -> None:
    lock_studies()
    study, target = _unmerged(pk), _unmerged(to)
    if study == target:
        raise Conflict(f"These records are in “{study}” already.")
    records = Record.objects.select_related("study").in_bulk({doi.lower() for doi in dois}, field_name="key")
    for doi in dois:
        record = records.get(doi.lower())
        if record is None or record.study not in (study, target):
            place = f"is now in “{record.study}”" if record and record.study else f"is not in “{study}”"
            raise Conflict(f"{doi} {place}. Nothing was moved.")
    if moving := {record for record in records.values() if record.study == study}:
        # A paper is offered the newest version, so the versions of a record must not be in two studies.
        for versions in ({edition.record, *edition.versions} for edition in editions_of(study)):
            moving |= versions if versions & moving else set()
        for batch in batches(record.pk for record in moving):
            Record.objects.filter(pk__in=batch).update(moved_to=target, study=target)
        _log(StudyChange.Kind.MOVE, study, target, user, {"dois": sorted(record.doi for record in moving)})


def _unmerged(pk: int) -> Study:
    study = Study.objects.get(pk=pk)
    if study.merged_into:
        raise Conflict(f"Meanwhile “{study}” was merged into “{study.merged_into}”. Nothing was changed.")
    return study


def _log(kind: str, study: Study, other: Study, user: User | None, details: dict[str, Any] | None = None) -> None:
    """And tells all that depends on which records and names the two have."""
    StudyChange.objects.create(study=study, other=other, kind=kind, user=user, details=details or {})
    merged = merges()
    survivors = {merged.get(pk, pk) for pk in (study.pk, other.pk)}
    affected = survivors | {pk for pk, survivor in merged.items() if survivor in survivors}
    recount(affected, held=affected)
    if named := Study.objects.filter(pk__in=affected, named=True):
        dictionary_changed(f"Regrouped the study {study}", spellings(name for one in named for name in one.own_names))
    studies_changed.send(Study, studies=affected)
