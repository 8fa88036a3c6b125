"""The cleaning that a record's fields get, whatever format they came in."""

import html
import re
import unicodedata
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import TypeVar

from linker.registry.model import Record, Relation, Title
from linker.registry.problems import BadEntry, NotADataset
from linker.registry.studies.identifiers import OTHER_ARCHIVES
from linker.text import lang
from linker.text.dois import clean_doi
from linker.text.years import STATED_YEAR, whole_number

T = TypeVar("T", bound=Hashable)

_UNPRINTABLE = re.compile("[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\u00ad\u200b\ufeff\ud800-\udfff]")
_ENTITY = re.compile(r"&(?:amp|lt|gt|quot|apos|nbsp|[aouAOU]uml|szlig|#\d+|#x[0-9a-fA-F]+);")
_YEAR = re.compile(whole_number(STATED_YEAR))
_SHORT_RANGE = re.compile(r"(\d\d)(\d\d)\s*[-–/]\s*(\d\d)")
# da|ra gives ICPSR's version labels as further titles.
_VERSION_LABEL = re.compile(r"archival version|version (\d[\d.]*)", re.IGNORECASE)
_ZA_NUMBER = re.compile(r"\bZA[\s-]*(?:N[or]\.?:?\s*)?(\d{4})\b", re.IGNORECASE)
_ICPSR_NUMBER = re.compile(r"\bICPSR\D{0,16}?0*(\d{1,6})\b", re.IGNORECASE)
_OTHER_NUMBER = re.compile(rf"(?:{OTHER_ARCHIVES})[ -]?\d{{3,6}}")
_ADDRESS_SCHEMES = {"doi", "url", "uri", "urn", "oai", "handle", "purl", "ark", "issn", "isbn"}
_DATASET = re.compile(rf"(?:.*[/:])?{lang.any_of('registry.dataset_types')}")
_KIND_OF_DATA = re.compile(lang.any_of("registry.kinds_of_data"))
_OTHER_TYPE = re.compile(lang.any_of("registry.other_types"))
_LANGUAGES = lang.keys_by_entry("registry.languages")
_VERSION_RELATIONS = {
    kind.lower(): kind
    for kind in (
        "IsNewVersionOf", "IsPreviousVersionOf", "IsVersionOf", "HasVersion", "IsIdenticalTo", "IsVariantFormOf",
        "IsOriginalFormOf", "Obsoletes", "IsObsoletedBy", "IsTranslationOf", "HasTranslation", "IsPartOf",
    )
}  # fmt: skip


@dataclass(slots=True)
class Draft:
    """A record's fields as a format gave them."""

    doi: str = ""
    titles: list[tuple[str, str]] = field(default_factory=list)  # text and language
    subtitles: list[tuple[str, str]] = field(default_factory=list)
    types: list[str] = field(default_factory=list)
    creators: list[str] = field(default_factory=list)
    organisations: list[str] = field(default_factory=list)
    publisher: str = ""
    published: str = ""
    periods: list[str] = field(default_factory=list)
    places: list[str] = field(default_factory=list)
    version: str = ""
    archive_numbers: list[tuple[str, str]] = field(default_factory=list)  # given as such: text and archive
    identifiers: list[tuple[str, str]] = field(default_factory=list)  # of any kind: text and scheme
    relations: list[tuple[str, str]] = field(default_factory=list)  # kind and target

    def record(self) -> Record:
        if not is_dataset(self.types):
            raise NotADataset(clean_text(self.types[0])[:60])
        doi = clean_doi(self.doi)
        if not doi:
            raise BadEntry(f"{self.doi[:80]!r} is not a DOI" if self.doi.strip() else "no DOI")
        relations = unique(_relation(kind, target) for kind, target in self.relations)
        if any(_is_file_in(doi, relation) for relation in relations):
            raise NotADataset("a file of one")
        titles, labelled_version = self._titles()
        if not titles:
            raise BadEntry("no title")
        published = _YEAR.search(self.published)
        return Record(
            doi=doi,
            titles=titles,
            creators=unique(map(clean_text, self.creators)),
            publisher=clean_text(self.publisher),
            publication_year=int(published[0]) if published else None,
            years=tuple(sorted(unique(span for period in self.periods for span in year_spans(period)))),
            places=unique(map(clean_text, self.places)),
            version=clean_text(self.version) or labelled_version,
            archive_numbers=unique(self._archive_numbers()),
            relations=relations,
            organisations=unique(map(clean_text, self.organisations)),
        )

    def _archive_numbers(self) -> Iterator[str]:
        """Among their identifiers archives also list labels that many records share, such as a department's name."""
        for text, archive in self.archive_numbers:
            name = _as_name(text, archive)
            yield _number_of_known_archive(name, archive) or name
        for text, scheme in self.identifiers:
            yield _number_of_known_archive(_as_name(text, scheme), scheme)

    def _titles(self) -> tuple[tuple[Title, ...], str]:
        titles: list[Title] = []
        version = ""
        for position, (raw, language) in enumerate(self.titles + self.subtitles):
            title = Title(clean_text(raw), language_code(language))
            if titles and (label := _VERSION_LABEL.fullmatch(title.text)):
                version = label[1] or version
            elif titles and title.text and position >= len(self.titles):
                # Alone, a subtitle such as "Wave 2" names no dataset.
                main = next((other for other in titles if other.language == title.language), titles[0])
                titles.append(Title(f"{main.text}: {title.text}", main.language))
            elif title.text:
                titles.append(title)
        return _distinct_titles(titles), version


def unique(values: Iterable[T | None]) -> tuple[T, ...]:
    return tuple(dict.fromkeys(filter(None, values)))


def clean_text(text: str) -> str:
    if "&" in text:
        text = _ENTITY.sub(lambda entity: html.unescape(entity[0]), text)
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", _UNPRINTABLE.sub("", text))
    return " ".join(text.split())


@lru_cache(maxsize=512)
def language_code(language: str) -> str:
    """ISO 639-1 for "de", "de-DE", "ger", "deu" or "German"; empty if unknown."""
    language = re.split(r"[-_]", language.strip().lower())[0]
    if len(language) <= 2:
        return language if len(language) == 2 and language.isalpha() else ""
    import pycountry

    try:
        found = pycountry.languages.lookup(_LANGUAGES.get(language, language))
    except LookupError:
        return ""
    return getattr(found, "alpha_2", "")


def year_spans(text: str) -> list[tuple[int, int]]:
    """First and last year of each period in a text such as "2010-05/2010-11", "2008/09" or "1990; 1994 - 1996"."""
    spans = []
    for part in re.split(r";|(?<=\d{4})\s*,", text):
        years = [int(year) for year in _YEAR.findall(part)]
        # "2008-09" is a month to ISO 8601, and "2008/09" a winter to people.
        short = _SHORT_RANGE.fullmatch(part.strip())
        if years and short and short[3] > short[2] and ("/" in part or short[3] > "12"):
            years.append(int(short[1] + short[3]))
        if years:
            spans.append((min(years), max(years)))
    return spans


def known_archive_number(text: str) -> str:
    if number := _ZA_NUMBER.search(text):
        return f"ZA{number[1]}"
    if number := _ICPSR_NUMBER.search(text):
        return f"ICPSR {number[1]}"
    return ""


def _as_name(text: str, scheme: str) -> str:
    """Empty for addresses, which papers do not use as names."""
    text = clean_text(text)
    return "" if scheme.lower() in _ADDRESS_SCHEMES or "/" in text or len(text) > 60 else text


def _number_of_known_archive(text: str, scheme: str) -> str:
    for written in (text, f"{scheme} {text}") if text else ():
        if number := known_archive_number(written) or (written if _OTHER_NUMBER.fullmatch(written) else ""):
            return number
    return ""


def is_dataset(types: Iterable[str]) -> bool:
    """Data archives often give no type at all, or the kind of data ("survey data") in its place."""
    names = [name for name in (kind.strip().lower() for kind in types) if name]
    if not names or any(map(_DATASET.fullmatch, names)):
        return True
    return any(map(_KIND_OF_DATA.fullmatch, names)) and not any(map(_OTHER_TYPE.fullmatch, names))


def merge(first: Record, second: Record) -> Record:
    """Two entries for one DOI as one record; where they disagree on a single value, the first holds."""
    return replace(
        first,
        titles=_distinct_titles(first.titles + second.titles),
        creators=unique(first.creators + second.creators),
        publisher=first.publisher or second.publisher,
        publication_year=first.publication_year or second.publication_year,
        years=tuple(sorted(unique(first.years + second.years))),
        places=unique(first.places + second.places),
        version=first.version or second.version,
        archive_numbers=unique(first.archive_numbers + second.archive_numbers),
        relations=unique(first.relations + second.relations),
        organisations=unique(first.organisations + second.organisations),
    )


def _distinct_titles(titles: Iterable[Title]) -> tuple[Title, ...]:
    by_text: dict[str, Title] = {}
    for title in titles:
        if title.text not in by_text or not by_text[title.text].language:
            by_text[title.text] = title
    return tuple(by_text.values())


def _relation(kind: str, target: str) -> Relation | None:
    known = _VERSION_RELATIONS.get(kind.lower())
    doi = clean_doi(target) if known else None
    return Relation(known, doi) if known and doi else None


def _is_file_in(doi: str, relation: Relation) -> bool:
    """Dataverse and Dryad give each file a DOI that extends its dataset's, and the type Dataset."""
    return relation.kind == "IsPartOf" and doi.lower().startswith(f"{relation.doi.lower()}/")
