from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TypeVar

T = TypeVar("T")


def batches(items: Iterable[T], size: int = 900) -> Iterator[list[T]]:
    """The default stays below the fewest query parameters that any SQLite allows."""
    remaining = iter(items)
    while batch := list(islice(remaining, size)):
        yield batch
