"""Blocks a name that a report shows to be false."""

from django.db import transaction

from datarefs.core.models.people import User
from linker.app.engine import dictionary_changed
from linker.models.dictionary import Feature
from linker.types import FeatureKind


@transaction.atomic
def block(name: str, user: User) -> None:
    """A name that only a run has found, as the baseline's often are, is not yet in the list of features."""
    rows = Feature.objects.filter(text=name)
    if not rows.exists():
        Feature.objects.get_or_create(text=name, kind=FeatureKind.CONTEXT, origin=Feature.Origin.FOUND)
    if rows.filter(blocked=False).update(blocked=True):
        dictionary_changed(f"Blocked by {user}", [name])
