"""A key for how an index is made, so that the cache never serves one that other words or rules have built."""

import hashlib
import unicodedata
from collections.abc import Iterator
from functools import cache
from importlib.util import find_spec
from pathlib import Path

_LINKER = Path(__file__).resolve().parent.parent
# What lies between a registry's file and any index: the readers, and the words of each language.
_SHARED_PACKAGES = ("text", "documents", "registry")
_LIBRARIES = ("babel", "pycountry", "simplemma")  # names of countries and languages, and word lists


@cache
def recipe_key(package: str) -> str:
    """Changes with the code and data of the package that builds the index, and with all that it builds on."""
    digest = hashlib.sha256(unicodedata.unidata_version.encode())
    for name in (*_SHARED_PACKAGES, package):
        for file in sorted((_LINKER / name).rglob("*")):
            if file.suffix in (".py", ".toml"):
                digest.update(file.read_bytes())
    for library in _LIBRARIES:
        digest.update(" ".join(_installed_as(library)).encode())
    return digest.hexdigest()[:12]


def _installed_as(library: str) -> Iterator[str]:
    """Such as "babel-2.17.0.dist-info". Importing the library, or importlib.metadata, would slow every start."""
    spec = find_spec(library)
    if spec and spec.origin:
        yield from sorted(folder.name for folder in Path(spec.origin).parent.parent.glob(f"{library}-*-info"))
