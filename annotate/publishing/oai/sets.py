"""The sets: one for each kind of paper, under `type`, and the papers that use a dataset."""

from django.db.models import Q

from annotate.models.publications import Publication
from linker.models.papers import Paper

_SETS: dict[str, tuple[str, Q]] = {
    "datasets": ("Papers with links to datasets", Q(has_datasets=True)),
    "type": ("Papers by type", Q()),
    **{f"type:{kind.value}": (str(kind.label), Q(kind=kind)) for kind in Paper.Kind},
}


def sets_in_use() -> dict[str, str]:
    """Their names, by spec."""
    return {spec: name for spec, (name, members) in _SETS.items() if Publication.objects.filter(members).exists()}


def members_of(spec: str) -> Q:
    return _SETS[spec][1] if spec in _SETS else Q(pk__in=[])


def sets_of(publication: Publication) -> list[str]:
    """A deleted record stays in its sets, so that those who harvest one of them hear of it."""
    return [f"type:{publication.kind}", *(["datasets"] if publication.has_datasets else [])]
