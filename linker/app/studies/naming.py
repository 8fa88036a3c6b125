"""The names that people have given to studies, as the dictionary takes them."""

from collections import defaultdict

from datarefs.core.batches import batches
from linker.app.studies.membership import merges
from linker.models.records import Record, Study
from linker.registry.studies.names import spellings
from linker.types import NamedStudy


def named_studies(*, curators_too: bool = True) -> tuple[NamedStudy, ...]:
    """A merged study's names mean the study that it was merged into."""
    rows = Study.objects.filter(named=True).order_by("pk")
    merged = merges()
    names: dict[int, list[str]] = defaultdict(list)
    for study in rows if curators_too else rows.exclude(origin=Study.Origin.CURATOR):
        names[merged.get(study.pk, study.pk)] += study.own_names
    keys: dict[int, str] = {}
    dois: dict[int, list[str]] = defaultdict(list)
    for batch in batches(names):
        keys.update(Study.objects.filter(pk__in=batch).values_list("pk", "key"))
        for pk, doi in Record.objects.listed().filter(study__in=batch).order_by("key").values_list("study", "key"):
            dois[pk].append(doi)
    return tuple(NamedStudy(keys[pk], tuple(spellings(own)), tuple(dois[pk])) for pk, own in names.items())
