"""References as CSL items, and as files for reference managers."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from django.http import HttpResponse

from annotate.models.references import Reference
from datarefs.core.formats.bibtex import write_bibtex
from datarefs.core.formats.csl import Item, write_csl_json
from datarefs.core.formats.ris import write_ris
from datarefs.core.responses import attachment
from linker.bibliography import ReferenceKind


class Download(NamedTuple):
    label: str
    extension: str
    media_type: str
    write: Callable[[Iterable[Item]], Iterator[str]]


DOWNLOADS = {
    "bibtex": Download("BibTeX", "bib", "application/x-bibtex", write_bibtex),
    "ris": Download("RIS", "ris", "application/x-research-info-systems", write_ris),
    "csl-json": Download("CSL-JSON", "json", "application/vnd.citationstyles.csl+json", write_csl_json),
}
CSL_TYPES: dict[str, str] = {
    ReferenceKind.ARTICLE: "article-journal",
    ReferenceKind.BOOK: "book",
    ReferenceKind.CHAPTER: "chapter",
    ReferenceKind.CONFERENCE_PAPER: "paper-conference",
    ReferenceKind.THESIS: "thesis",
    ReferenceKind.REPORT: "report",
    ReferenceKind.WEB_PAGE: "webpage",
    ReferenceKind.DATASET: "dataset",
    ReferenceKind.OTHER: "document",
}
_IN_A_SERIES = (ReferenceKind.BOOK, ReferenceKind.REPORT, ReferenceKind.THESIS)


def csl_name(person: Mapping[str, str]) -> dict[str, str]:
    return dict(person) if person["given"] else {"literal": person["family"]}


def reference_item(entry: Reference) -> dict[str, Any]:
    """An entry in which no title was found stands whole in the title's place, so that nothing is lost."""
    item = {
        "type": CSL_TYPES[entry.kind],
        "author": [csl_name(person) for person in entry.authors],
        "editor": [csl_name(person) for person in entry.editors],
        "issued": entry.year.isdecimal() and {"date-parts": [[int(entry.year)]]},
        "title": entry.title or entry.text,
        "collection-title" if entry.kind in _IN_A_SERIES else "container-title": entry.source,
        "volume": entry.volume,
        "issue": entry.issue,
        "page": entry.pages,
        "publisher": entry.publisher,
        "publisher-place": entry.place_of_publication,
        "DOI": entry.doi,
        "URL": entry.url,
    }
    return {name: value for name, value in item.items() if value}


def download_response(items: Iterable[Item], download: Download, name: str) -> HttpResponse:
    headers = attachment(f"{name}.{download.extension}")
    content = "".join(download.write(items))
    return HttpResponse(content, f"{download.media_type}; charset=utf-8", headers=headers)
