"""Records as named values: a table's row, or a flat JSON object."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from linker.registry.fields import Draft, language_code
from linker.registry.model import Record
from linker.registry.problems import BadEntry, Problem
from linker.registry.tables import SEPARATORS, by_synonyms, read_table
from linker.text import lang
from linker.text.dois import clean_doi

_named = by_synonyms({"version": [], **lang.table("registry.headings")})
_TITLE_IN_LANGUAGE = re.compile(
    rf"{lang.any_of('registry.title_before_language')}[\W_]+([a-z]+)\W*"
    rf"|([a-z]+)[\W_]+{lang.any_of('registry.title_after_language')}",
    re.IGNORECASE,
)
_NUMBER_SCHEMES = {"archive_numbers": "", "za_number": "ZA", "icpsr_number": "ICPSR"}
# A header needs one heading of each group.
_GROUPS = {"identifier": "doi", "other_title": "title"}


@lru_cache(maxsize=1024)
def column_of(heading: str) -> str | None:
    """A title in a stated language is the column "title:de"."""
    if column := _named(heading):
        return column
    match = _TITLE_IN_LANGUAGE.fullmatch(heading.strip())
    language = language_code(match[1] or match[2]) if match else ""
    return f"title:{language}" if language else None


def draft_from_columns(cells: Iterable[tuple[str, str]]) -> Draft:
    values: dict[str, list[str]] = {}
    for column, text in cells:
        values.setdefault(column, []).append(text)

    def first(column: str) -> str:
        return values.get(column, [""])[0]

    def listed(column: str) -> list[str]:
        return [part for text in values.get(column, []) for part in re.split(r"[;|]", text)]

    titles = [(text, first("language")) for text in values.get("title", [])]
    titles += [(text, name[6:]) for name, texts in values.items() if name.startswith("title:") for text in texts]
    identifiers = values.get("doi", []) + values.get("identifier", [])
    return Draft(
        doi=first("doi") or next(filter(clean_doi, identifiers), first("identifier")),
        titles=titles + [(text, "") for text in values.get("other_title", [])],
        subtitles=[(text, first("language")) for text in values.get("subtitle", [])],
        types=values.get("resource_type", []),
        creators=listed("creators"),
        publisher=first("publisher"),
        published=first("publication_year"),
        periods=listed("years"),
        places=listed("places"),
        version=first("version"),
        archive_numbers=[(text, scheme) for column, scheme in _NUMBER_SCHEMES.items() for text in listed(column)],
    )


def read_rows(text: str) -> Iterator[Record | Problem]:
    for row in read_table(text, column_of, required=["doi", "title"], guess=_guess_columns, group_of=_group):
        if row.fault:
            yield Problem(row.fault, row.line)
            continue
        draft = draft_from_columns(row.cells)
        try:
            yield draft.record()
        except BadEntry as error:
            yield Problem.of(error, row.line, clean_doi(draft.doi) or "")


def _group(column: str) -> str:
    return _GROUPS.get(column, column.partition(":")[0])


def _guess_columns(cells: Sequence[str]) -> Sequence[str] | None:
    """Without a header only two columns are unambiguous: the DOI, and the title."""
    # "10.1/a,de,GESIS" is a valid DOI, but more likely three cells of a row that was split at the wrong mark.
    columns = ["doi" if clean_doi(cell) and set(cell).isdisjoint(SEPARATORS) else "title" for cell in cells]
    return columns if sorted(columns) == ["doi", "title"] and all(cells) else None
