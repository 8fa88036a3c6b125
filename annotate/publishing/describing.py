"""Makes a paper's public record. Whatever is not picked here stays private: the text, the file, suggestions, people."""

import re
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from django.db.models import Min

from annotate.exports.citation import data_citation
from annotate.exports.data_citations import dataset_item
from annotate.exports.identifiers import file_iri, identifiers_of, web_address
from annotate.models.publications import Publication
from annotate.models.references import Reference
from annotate.publishing.record import Cited, Details, PublicRecord
from annotate.references.downloads import CSL_TYPES, csl_name, reference_item
from annotate.references.words import without_repeats
from datarefs.core.formats.text import filled, one_line
from linker.bibliography.names import split_names
from linker.models.papers import Paper
from linker.models.records import Record

_LANGUAGE = re.compile(r"[A-Za-z]{2,3}(?:-[A-Za-z0-9]{1,8})*")


def describe(paper: Paper, publication: Publication) -> PublicRecord:
    is_thesis = publication.kind == Publication.Kind.THESIS
    details = Details(**{k: _clean(v) for k, v in publication.details.items() if is_thesis or "degree" not in k})
    identifiers = [identifier for identifier in identifiers_of(paper) if identifier.iri != file_iri(paper)]
    title = one_line(paper.title) or "Untitled"
    authors = [name for author in paper.authors if (name := one_line(author))]
    language = paper.language if _LANGUAGE.fullmatch(paper.language) else ""
    item = {
        "type": CSL_TYPES[publication.kind],
        "title": title,
        "author": [_author(name) for name in authors],
        "issued": paper.year and {"date-parts": [[paper.year]]},
        "container-title": details.source,
        "publisher": details.degree_grantor or details.publisher,
        "genre": details.degree_name,
        "DOI": next((identifier.value for identifier in identifiers if identifier.scheme == "DOI"), ""),
    }
    return PublicRecord(
        title=title,
        authors=authors,
        year=paper.year,
        language=language,
        kind=str(publication.kind),
        identifiers=[identifier.iri for identifier in identifiers],
        item=_clean(filled(item)),
        details=details,
        references=_references(paper),
        datasets=accepted_datasets(paper.pk),
    )


def accepted_datasets(paper_id: int) -> list[Cited]:
    """By their first mention."""
    records = Record.objects.filter(links__paper=paper_id).annotate(first=Min("links__decision__start"))
    return [
        Cited(one_line(data_citation(record)), _clean(filled(dataset_item(record))))
        for record in records.order_by("first", "key")
    ]


def _references(paper: Paper) -> list[Cited]:
    """The lists whole, and of the footnotes what they add."""
    everything = list(Reference.objects.filter(paper=paper, deleted=False).in_order())
    firsts = set(without_repeats(everything))
    entries = [entry for entry in everything if entry in firsts or not entry.in_footnote]
    cited = []
    for entry, heading in zip(entries, _headings(entries), strict=True):
        item = filled({**reference_item(entry), "URL": web_address(entry.url)})
        cited.append(Cited(one_line(entry.text), _clean(item), heading, repeated=entry not in firsts))
    return cited


def _headings(entries: Sequence[Reference]) -> list[str]:
    lists = {entry.list_number for entry in entries if not entry.in_footnote}
    listed = (one_line(entry.chapter) or f"List {entry.list_number}" if len(lists) > 1 else "" for entry in entries)
    return ["In footnotes" if entry.in_footnote else heading for entry, heading in zip(entries, listed, strict=True)]


def _author(name: str) -> dict[str, str]:
    people = split_names(name)
    return csl_name(asdict(people[0])) if len(people) == 1 and people[0].given else {"literal": name}


def _clean(value: Any) -> Any:
    """Without the characters that XML cannot hold."""
    if isinstance(value, dict):
        return {name: _clean(part) for name, part in value.items()}
    if isinstance(value, list):
        return [_clean(part) for part in value]
    return one_line(value) if isinstance(value, str) else value
