"""The known studies that the registry lacks get rows too, so that people can choose them."""

from collections import defaultdict
from collections.abc import Iterable

from django.db import transaction

from datarefs.core.batches import batches
from datarefs.core.upserts import upsert
from linker.app.studies.membership import lock_studies
from linker.app.studies.resolving import key_for_name
from linker.models.records import Study, study_words
from linker.models.studies import StudyKey
from linker.types import KnownStudy


def list_known_studies(studies: Iterable[KnownStudy]) -> None:
    names: dict[str, list[str]] = defaultdict(list)
    for known in studies:
        names[key_for_name(known.name)] += (known.name, *known.other_names)
    for batch in batches(names):
        with transaction.atomic():
            lock_studies()
            _list({key: names[key] for key in batch})


def _list(names: dict[str, list[str]]) -> None:
    stored = Study.objects.in_bulk(names, field_name="key")
    for key, study in stored.items():
        if study.listed_names != names[key]:
            study.listed_names = names[key]
            study.origin = Study.Origin.KNOWN if study.origin == Study.Origin.PAPER else study.origin
            study.save()
    taken = {*stored, *StudyKey.objects.filter(key__in=names).values_list("key", flat=True)}
    rows = [
        {
            "key": key,
            "origin": Study.Origin.KNOWN.value,
            "name": own[0],
            "listed_names": own,
            "words": study_words(own),
        }
        for key, own in names.items()
        if key not in taken
    ]
    upsert(Study, rows, unique=["key"])
