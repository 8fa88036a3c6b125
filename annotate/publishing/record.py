"""All that the public sees of a paper. It is stored as JSON, and a change to it is what moves a datestamp."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

from linker.text.dois import doi_url

FORMAT_VERSION = 2  # 1 had no studies without a record, and no `mentioned`
_LISTS = ("references", "datasets", "mentioned")


@dataclass(frozen=True)
class Cited:
    """An entry of the bibliography, or a dataset: a record, or a study without one."""

    text: str
    item: dict[str, Any]  # CSL
    group: str = ""  # the heading of its list, where there are several
    repeated: bool = False  # an earlier list has it too

    @property
    def doi(self) -> str:
        return str(self.item.get("DOI", ""))

    @property
    def address(self) -> str:
        return doi_url(self.doi) if self.doi else self.item.get("URL", "")


@dataclass(frozen=True)
class Details:
    """What a curator adds when publishing."""

    subjects: list[str] = field(default_factory=list)
    abstract: str = ""
    source: str = ""
    publisher: str = ""
    rights: str = ""
    degree_name: str = ""
    degree_level: str = ""
    degree_discipline: str = ""
    degree_grantor: str = ""

    @property
    def degree(self) -> dict[str, str]:
        """By ETD-MS's names, in its order."""
        parts = ("name", "level", "discipline", "grantor")
        return {part: value for part in parts if (value := getattr(self, f"degree_{part}"))}


@dataclass(frozen=True)
class PublicRecord:
    title: str
    authors: list[str]
    year: int | None
    language: str
    kind: str
    identifiers: list[str]  # IRIs, the best known first
    item: dict[str, Any]  # the paper in CSL
    details: Details
    references: list[Cited]
    datasets: list[Cited]  # those that the paper uses
    mentioned: list[Cited] = field(default_factory=list)  # only on the landing page

    def cited(self) -> Iterator[Cited]:
        """Each work once. A dataset that the bibliography gives by its DOI comes as the registry describes it."""
        accepted = {dataset.doi.lower() for dataset in self.datasets if dataset.doi}
        yield from (one for one in self.references if not one.repeated and one.doi.lower() not in accepted)
        yield from self.datasets

    def to_json(self) -> dict[str, Any]:
        return {"version": FORMAT_VERSION, **asdict(self)}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> "PublicRecord":
        parts = {name: value for name, value in stored.items() if name != "version"}
        cited = {name: [Cited(**each) for each in parts.get(name, [])] for name in _LISTS}
        return cls(**{**parts, **cited, "details": Details(**parts["details"])})
