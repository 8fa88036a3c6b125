"""Brings the index, the studies and the list of features in line with the registry."""

from collections.abc import Iterable

from datarefs.core.batches import batches
from datarefs.core.jobs import enqueue
from datarefs.core.models.jobs import Job
from datarefs.core.models.people import User
from linker import types
from linker.app.engine import current_engine
from linker.app.features.counts import recount_features
from linker.app.features.registry_changes import note_changes
from linker.app.papers.relinking import queue_following
from linker.app.studies.mirroring import mirror_studies
from linker.dictionary.known import shipped_known_studies
from linker.models.dictionary import Feature, Revision, TriggerWord
from linker.models.records import Record, Study
from linker.text.vocabulary import TRIGGER_WORDS
from linker.types import FeatureKind


def registry_changed(reason: str, user: User | None = None) -> Job:
    """Call once after an import or harvest."""
    size = Record.objects.listed().count()
    Revision.objects.create(subject=Revision.Subject.REGISTRY, reason=reason, size=size, reach=Revision.Reach.UNKNOWN)
    return queue_rebuild(user)


def queue_rebuild(user: User | None = None) -> Job:
    return enqueue(rebuild, label="Rebuild the dictionary", key="rebuild", priority=Job.Priority.INTERACTIVE, user=user)


def rebuild(job: Job) -> dict[str, int]:
    job.report(0, 3, "Indexing the titles")
    engine = current_engine()
    job.report(1, 3, "Grouping records into studies")
    mirror_studies(engine.linker)
    job.report(2, 3, "Listing the features")
    note_changes(engine)
    _mirror_features(engine.linker.features())
    add_shipped_entries()
    recount_features()
    queue_following(at_once=True)
    job.report(3, 3)
    return {"studies": Study.objects.filter(record_count__gt=0).count(), "features": Feature.objects.count()}


def _mirror_features(features: Iterable[types.ExtractedFeature]) -> None:
    """What an admin has blocked or added stays as it is."""
    extracted = Feature.objects.filter(origin=Feature.Origin.EXTRACTED)
    gone = {(text, kind): pk for text, kind, pk in extracted.values_list("text", "kind", "pk")}
    for batch in batches(features):
        rows = {
            (feature.text[:500], feature.kind.value): Feature(
                text=feature.text[:500],
                kind=feature.kind,
                origin=Feature.Origin.EXTRACTED,
                generic=feature.generic,
                title_count=feature.title_count,
                titles=feature.titles,
            )
            for feature in batch
        }
        Feature.objects.bulk_create(
            rows.values(),
            update_conflicts=True,
            unique_fields=["text", "kind", "origin"],
            update_fields=["generic", "title_count", "titles"],
        )
        for key in rows:
            gone.pop(key, None)
    for pks in batches(gone.values()):
        extracted.filter(pk__in=pks, blocked=False).delete()


def add_shipped_entries() -> None:
    """Put the known studies and trigger words where admins can edit them. Their edits stay."""
    studies = (
        Feature(
            text=study.name, kind=FeatureKind.KNOWN_STUDY, origin=Feature.Origin.SHIPPED, other_names=study.other_names
        )
        for study in shipped_known_studies()
    )
    Feature.objects.bulk_create(studies, ignore_conflicts=True)
    if not TriggerWord.objects.exists():
        TriggerWord.objects.bulk_create((TriggerWord(text=word) for word in TRIGGER_WORDS), ignore_conflicts=True)
