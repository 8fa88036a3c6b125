from dataclasses import dataclass

import pytest

from linker import types
from linker.app.records.store import save_records
from linker.app.signals import studies_changed
from linker.app.studies.mirroring import mirror_studies
from linker.models.records import Record
from linker.models.studies import StudyChange
from linker.registry import model as registry


@dataclass
class Grouping:
    """Stands for an index, so that a test can say how it groups."""

    groups: list[types.Study]

    def studies(self):
        return self.groups

    def study_called(self, study):
        return next((group.key for group in self.groups if group.name in (study.name, *study.other_names)), "")


def dois(letters):
    return tuple(f"10.1234/{letter}" for letter in letters)


def study_with(letter):
    return Record.objects.get(key=dois(letter)[0]).study


def letters_of(study):
    return "".join(sorted(key[-1] for key in study.records.values_list("key", flat=True)))


def hold(study):
    """As a use does."""
    StudyChange.objects.create(study=study, kind="edit")
    return study


@pytest.fixture
def regroup(db, monkeypatch):
    """`regroup(kai="ab")` is a rebuild whose index has the group "kai", called "Kai", of the records a and b."""
    monkeypatch.setattr("linker.app.engine.shipped_known_studies", lambda: (types.KnownStudy("Zensus", ("Census",)),))

    def rebuild(**groups):
        listed = dois("".join(groups.values()))
        save_records((registry.Record(doi, (registry.Title(doi),)) for doi in listed), source="Tests")
        Record.objects.filter(pasted=False).exclude(key__in=listed).update(withdrawn=True)
        mirror_studies(Grouping([types.Study(key, key.title(), dois(own)) for key, own in groups.items()]))

    return rebuild


@pytest.fixture
def told():
    """The ids that the signal has named."""
    ids = set()

    def receive(studies, **_):
        ids.update(studies)

    studies_changed.connect(receive)
    yield ids
    studies_changed.disconnect(receive)
