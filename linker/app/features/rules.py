"""What the form and the import both ask of a feature. Each check raises ValueError."""

from linker.models.dictionary import Feature
from linker.models.records import Record
from linker.text.spelling import name_key, name_keys
from linker.types import FeatureKind

KINDS_TO_ADD = (FeatureKind.ALIAS, FeatureKind.ABBREVIATION, FeatureKind.PHRASE, FeatureKind.KNOWN_STUDY)


def check_doi(doi: str, kind: str) -> None:
    if kind == FeatureKind.KNOWN_STUDY:
        raise ValueError("a known study takes no DOI; add an alias for that")
    record = Record.objects.filter(key=doi.lower(), pasted=False).first()
    if record is None:
        raise ValueError(f"the registry has no record with the DOI {doi}")
    if record.withdrawn:
        raise ValueError(f"the record {doi} is withdrawn")


def check_other_names(kind: str) -> None:
    if kind != FeatureKind.KNOWN_STUDY:
        raise ValueError("only a known study has other names")


def blocked_texts() -> set[str]:
    """A text is blocked if any of its features is."""
    return set(Feature.objects.filter(blocked=True).values_list("text", flat=True))


def block_on(text: str) -> str:
    """The blocked spelling that keeps the linker from finding this name, if there is one."""
    return min((other for other in blocked_texts() if other == text or name_key(text) in name_keys(other)), default="")
