"""The linking methods by name."""

from importlib import import_module
from pathlib import Path

from linker.types import Curation, Linker, RegistrySource

# Imported on demand: scikit-learn alone takes longer to import than `best` takes to link a paper.
_MODULES = {"best": "linker.linking.best", "tfidf": "linker.baseline.method"}
METHODS = tuple(_MODULES)
DEFAULT_METHOD = "best"


def load_linker(method: str, source: RegistrySource, curation: Curation, cache: Path | None) -> Linker:
    """Build the method's index, or read it from the folder `cache`."""
    if method not in _MODULES:
        raise ValueError(f"There is no method {method!r}. Choose {' or '.join(METHODS)}.")
    linker: Linker = import_module(_MODULES[method]).load(source, curation, cache)
    return linker
