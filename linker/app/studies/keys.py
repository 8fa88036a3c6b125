"""The index makes its keys from names, so a study's key can change, or pass to another study."""

from collections.abc import Mapping

from django.db import transaction

from datarefs.core.batches import batches
from linker.app.papers.processing import queue_papers
from linker.app.signals import study_keys_changed
from linker.app.studies.membership import lock_studies
from linker.models.papers import Paper
from linker.models.records import Study
from linker.models.studies import StudyKey


def release(owners: Mapping[str, int | None]) -> None:
    """Takes each key from a study that is not its new owner. What was stored under it keeps its meaning."""
    holders = {**dict(StudyKey.objects.values_list("key", "study")), **dict(Study.objects.values_list("key", "pk"))}
    passing = [key for key, study in holders.items() if owners.get(key, study) != study]
    for batch in batches(passing, 200):
        with transaction.atomic():
            lock_studies()
            StudyKey.objects.filter(key__in=batch).delete()
            replacements = {key: f"study:{holders[key]}" for key in batch}
            for key, lasting in replacements.items():
                Study.objects.filter(key=key).update(key=lasting)
                StudyKey.objects.get_or_create(key=lasting, defaults={"study_id": holders[key]})
            study_keys_changed.send(Study, keys=replacements)
            queue_papers(Paper.objects.filter(mentions__study__in=batch).distinct())


def adopt(study: Study, key: str) -> None:
    """Its old key still gives it. The caller saves it."""
    if study.key != key:
        StudyKey.objects.filter(key=key).delete()
        StudyKey.objects.update_or_create(key=study.key, defaults={"study": study})
        study.key = key


def hand_over(study: Study, heir: int) -> None:
    study.other_keys.update(study=heir)
    StudyKey.objects.update_or_create(key=study.key, defaults={"study_id": heir})
