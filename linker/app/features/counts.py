"""Keeps count of how often each feature is found."""

from collections import Counter
from collections.abc import Sequence

from django.db import transaction
from django.db.models import Count, F, Min, QuerySet

from datarefs.core.batches import batches
from linker.app.signals import features_listed
from linker.models.dictionary import Feature
from linker.models.suggestions import Mention
from linker.types import FeatureKind


def count_found(*, gone: QuerySet[Mention], new: Sequence[Mention] = ()) -> None:
    change = Counter(mention.feature for mention in new)
    change.subtract(gone.values_list("feature", flat=True))
    kinds = {mention.feature: mention.kind for mention in new}
    for text in sorted(change):  # in one order, so that two workers cannot deadlock
        if change[text] and not Feature.objects.filter(text=text).update(found=F("found") + change[text]):
            _list(text, kinds.get(text), change[text])


def _list(text: str, kind: str | None, found: int) -> None:
    if kind and kind != FeatureKind.IDENTIFIER:
        row = Feature(text=text, kind=kind, origin=Feature.Origin.FOUND, found=found)
        Feature.objects.bulk_create([row], ignore_conflicts=True)


def recount_features() -> None:
    counts = list(Mention.objects.values_list("feature").annotate(Count("pk"), Min("kind")))
    for batch in batches(counts, 200):
        with transaction.atomic():
            for text, found, kind in sorted(batch):
                if not Feature.objects.filter(text=text).update(found=found):
                    _list(text, kind, found)
    features_listed.send(Feature)
