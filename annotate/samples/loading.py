"""What an empty installation offers to load, marked as samples and removable."""

from collections.abc import Callable
from dataclasses import dataclass

from django.db.models import ProtectedError, Q

from annotate.gold.files import import_labels
from annotate.gold.labels.reading import read_labels
from annotate.library import selections
from annotate.models.gold import GoldStandard
from citer import samples as collections
from datarefs.core.models.people import User
from linker.app.features.rebuilding import registry_changed
from linker.app.papers.intake import add_paper
from linker.app.records.store import save_records
from linker.models.papers import Paper
from linker.models.records import Record
from linker.registry.files import read_records
from linker.shipped import FIXTURES, STARTER_REGISTRY

SAMPLE_PAPERS = FIXTURES / "samples" / "papers"
SAMPLE_GOLD = FIXTURES / "samples" / "gold-standard.jsonl"
SAMPLE_GOLD_NAME = "Sample papers (model-labelled)"


@dataclass(frozen=True)
class Samples:
    """Both functions must be safe to repeat."""

    load: Callable[[User], None]
    remove: Callable[[User], None]


def _load_records(user: User) -> None:
    if save_records(read_records(STARTER_REGISTRY), source=STARTER_REGISTRY.name, is_sample=True)["added"]:
        registry_changed("Loaded the starter registry", user)


def _remove_records(user: User) -> None:
    records = list(Record.objects.filter(is_sample=True))
    for record in records:
        try:
            record.delete()
        except ProtectedError:  # accepted in a real paper: it stays for that link, as a pasted DOI would
            Record.objects.filter(pk=record.pk).update(is_sample=False, pasted=True)
    if records:
        registry_changed("Removed the starter registry", user)


def _load_papers(user: User) -> None:
    for path in sorted(SAMPLE_PAPERS.iterdir()):
        with path.open("rb") as file:
            add_paper(file, path.name, user=user, is_sample=True)


def _remove_papers(_user: User) -> None:
    selections.delete(list(Paper.objects.filter(is_sample=True).values_list("pk", flat=True)))


def _load_gold_standard(_user: User) -> None:
    if not GoldStandard.objects.filter(Q(is_sample=True) | Q(name=SAMPLE_GOLD_NAME)).exists():
        import_labels(SAMPLE_GOLD_NAME, read_labels(SAMPLE_GOLD.read_bytes()), is_sample=True)


def _remove_gold_standard(_user: User) -> None:
    """If an admin has added real papers to it, it stays for their marks."""
    samples = GoldStandard.objects.filter(is_sample=True)
    samples.filter(papers__paper__is_sample=False, papers__markings__assessor__isnull=False).update(is_sample=False)
    samples.delete()


# Loaded in this order and removed in the reverse, so each may build on those before it.
SAMPLES = [
    Samples(_load_records, _remove_records),
    Samples(_load_papers, _remove_papers),
    Samples(collections.load, lambda _user: collections.remove()),
    Samples(_load_gold_standard, _remove_gold_standard),
]


def load_samples(user: User) -> None:
    for samples in SAMPLES:
        samples.load(user)


def remove_samples(user: User) -> None:
    for samples in reversed(SAMPLES):
        samples.remove(user)
