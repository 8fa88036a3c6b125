"""The public Python functions."""

import warnings
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path

from datarefs._linkers import open_linker
from linker import types
from linker.documents import Document, Metadata, document_from_text, read_path
from linker.linking.methods import DEFAULT_METHOD
from linker.types import Linker, Lookup

FilePath = str | PathLike[str]


@dataclass(frozen=True, slots=True)
class Linking(types.Linking):
    text: str = field(repr=False)  # as it was read; the mentions' offsets refer to this
    metadata: Metadata = field(default_factory=Metadata, kw_only=True)


def link(paper: FilePath, *, registry: FilePath | None = None, method: str = DEFAULT_METHOD) -> Linking:
    """Find the mentions of datasets in a paper's file, each with its five likeliest records.

    `registry` is a file of records. Without one, the installation's registry is used, or else the starter registry.
    Raises `DocumentError` or `RegistryError` for a file that cannot be read, and `ValueError` for an unknown method.
    """
    document = read_path(Path(paper))
    return _link(_linker(registry, method), document)


def link_text(text: str, *, registry: FilePath | None = None, method: str = DEFAULT_METHOD) -> Linking:
    """Like `link`, for a paper's text."""
    return _link(_linker(registry, method), document_from_text(text))


def lookup(name: str, *, registry: FilePath | None = None, method: str = DEFAULT_METHOD, limit: int = 5) -> Lookup:
    """Rank the records that a name such as "ALLBUS 2010" may mean. `registry` and `method` are as for `link`."""
    if limit < 1:
        raise ValueError(f"limit must be at least 1, not {limit}.")
    return _linker(registry, method).lookup(name, limit)


def _link(linker: Linker, document: Document) -> Linking:
    found = linker.link(document)
    return Linking(
        found.mentions, found.features, found.datasets, document.text, studies=found.studies, metadata=document.metadata
    )


def _linker(registry: FilePath | None, method: str) -> Linker:
    notices: list[str] = []
    if registry is None:
        # Django refuses to query from a thread that runs an event loop, as a notebook's does.
        with ThreadPoolExecutor(1) as thread:
            linker = thread.submit(open_linker, None, method, notices.append).result()
    else:
        linker = open_linker(Path(registry), method, notices.append)
    for notice in notices:
        warnings.warn(notice, stacklevel=3)
    return linker
