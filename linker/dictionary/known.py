"""The shipped list of well-known studies and official statistics."""

import csv
from functools import cache

from linker.shipped import FIXTURES
from linker.types import KnownStudy


@cache
def shipped_known_studies() -> tuple[KnownStudy, ...]:
    """Two studies may share an abbreviation, as they do in papers: "EVS"."""
    with (FIXTURES / "known-studies.csv").open(encoding="utf-8", newline="") as file:
        return tuple(
            KnownStudy(row["name"], tuple(filter(None, row["other_names"].split("|")))) for row in csv.DictReader(file)
        )
