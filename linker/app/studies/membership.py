"""Which study a record belongs to: the one that a person or else the index has put it in, through all merges."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator

from django.db import connection, models
from django.db.models import Count, QuerySet
from django.utils import timezone

from datarefs.core.batches import batches
from linker.models.records import Record, Study

_LOCK = 0x53747564  # any number that no other advisory lock of this database has


def lock_studies() -> None:
    """Call first in a transaction that merges studies or moves records. SQLite has one writer anyway."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_LOCK])


def merges() -> dict[int, int]:
    """For each merged study's id, that of the study which stands for it now."""
    into = dict(Study.objects.exclude(merged_into=None).values_list("pk", "merged_into"))

    def last(pk: int) -> int:
        while pk in into:
            pk = into[pk]
        return pk

    return {pk: last(pk) for pk in into}


def held_studies() -> set[int]:
    """Those that people's work points to: a use, a mark, a merge, a moved record or a change in the log."""
    return {pk for column, rows in _pointers_to(Study) for pk in rows.values_list(column, flat=True).distinct()}


def held_records(pks: Collection[int]) -> set[int]:
    """Those of them that people's work points to."""
    found = (rows.filter(**{f"{column}__in": pks}).values_list(column) for column, rows in _pointers_to(Record))
    return {pk for rows in found for (pk,) in rows}


def _pointers_to(model: type[models.Model]) -> Iterator[tuple[str, QuerySet]]:
    """The linker does not know the apps above it, but their work protects what it points to."""
    for relation in model._meta.get_fields(include_hidden=True):
        if isinstance(relation, models.ManyToOneRel) and relation.on_delete is models.PROTECT:
            column = relation.field.attname
            yield column, relation.field.model._base_manager.filter(**{f"{column}__isnull": False}).order_by()


def settle(records: QuerySet[Record]) -> None:
    """Sets their `study` after a merge, its undoing or a move."""
    merged = merges()
    arriving = defaultdict(list)
    for pk, study, grouped_in, moved_to in records.values_list("pk", "study", "grouped_in", "moved_to"):
        home = moved_to or grouped_in
        if (due := merged.get(home, home)) != study:
            arriving[due].append(pk)
    for study, pks in arriving.items():
        for batch in batches(pks):
            Record.objects.filter(pk__in=batch).update(study=study)


def record_counts(records: QuerySet[Record]) -> dict[int, int]:
    return dict(records.exclude(study=None).order_by().values_list("study").annotate(Count("pk")))


def recount(studies: Iterable[int], held: Collection[int]) -> None:
    """A `held` study that gains its first records is marked, so that its uses can be refined."""
    for batch in batches(studies):
        counts = record_counts(Record.objects.listed().filter(study__in=batch))
        by_count, first = defaultdict(list), []
        for pk, stored in Study.objects.filter(pk__in=batch).values_list("pk", "record_count"):
            if counts.get(pk, 0) != stored:
                by_count[counts.get(pk, 0)].append(pk)
                first += [pk] if not stored and pk in held else []
        for count, pks in by_count.items():
            Study.objects.filter(pk__in=pks).update(record_count=count)
        Study.objects.filter(pk__in=first).update(first_records_at=timezone.now())
