"""A registry's entry for one dataset."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Title:
    text: str
    language: str = ""  # ISO 639-1


@dataclass(frozen=True, slots=True)
class Relation:
    kind: str  # DataCite's relationType, such as IsNewVersionOf
    doi: str


@dataclass(frozen=True, slots=True)
class Record:
    doi: str  # bare, as the registry writes it; compare by `key`
    titles: tuple[Title, ...]  # at least one, the main title first
    creators: tuple[str, ...] = ()
    publisher: str = ""
    publication_year: int | None = None
    years: tuple[tuple[int, int], ...] = ()  # first and last year of each period that the data cover
    places: tuple[str, ...] = ()
    version: str = ""
    archive_numbers: tuple[str, ...] = ()  # such as "ZA4610" or "ICPSR 4652"
    relations: tuple[Relation, ...] = ()
    organisations: tuple[str, ...] = ()  # those of the creators that the registry says are no people

    @property
    def key(self) -> str:
        return self.doi.lower()

    @property
    def title(self) -> str:
        return self.titles[0].text
