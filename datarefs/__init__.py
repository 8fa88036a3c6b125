"""DataRefs finds the datasets that a paper refers to. The names in `__all__` are its public Python API."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from datarefs._functions import Linking, link, link_text, lookup
    from linker.documents.model import DocumentError, Metadata
    from linker.registry.problems import RegistryError
    from linker.types import Candidate, Dataset, FeatureCandidates, FoundStudy, Lookup, Mention, Role, Sentence

__all__ = [
    "Candidate",
    "Dataset",
    "DocumentError",
    "FeatureCandidates",
    "FoundStudy",
    "Linking",
    "Lookup",
    "Mention",
    "Metadata",
    "RegistryError",
    "Role",
    "Sentence",
    "link",
    "link_text",
    "lookup",
]

# Imported on first use, because every command and Django's settings import this package.
_HOMES = {
    **dict.fromkeys(__all__, "linker.types"),
    **dict.fromkeys(("Linking", "link", "link_text", "lookup"), "datarefs._functions"),
    "DocumentError": "linker.documents.model",
    "Metadata": "linker.documents.model",
    "RegistryError": "linker.registry.problems",
}

if not TYPE_CHECKING:  # a type checker would take any misspelt name for valid

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'datarefs' has no attribute {name!r}")
        return getattr(import_module(_HOMES[name]), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
