"""What a client hands over."""

from dataclasses import dataclass, field
from typing import Any

from linker.registry.model import Record
from linker.registry.problems import Problem

Position = dict[str, Any]
"""A client's own note of where it stands, fit for JSON. Empty at the start."""


@dataclass(slots=True)
class Page:
    position: Position
    # The server's identifier of each record; a later deletion gives nothing else.
    records: dict[str, Record] = field(default_factory=dict)
    deletions: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    received: int = 0
    total: int | None = None
    # Set on the last page alone: the `since` of the next harvest, or "" if that has to fetch everything.
    next_since: str | None = None
