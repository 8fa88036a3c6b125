"""Makes a paper's public record. Whatever is not picked here stays private: the text, the file, suggestions, people."""

import re
from collections.abc import Sequence
from dataclasses import asdict
from math import inf
from typing import Any

from django.db.models import Min

from annotate.exports.citation import data_citation, study_citation
from annotate.exports.data_citations import dataset_item, study_item
from annotate.exports.identifiers import file_iri, identifiers_of, web_address
from annotate.models.judgments import Link
from annotate.models.publications import Publication
from annotate.models.references import Reference
from annotate.models.uses import Use
from annotate.publishing.record import Cited, Details, PublicRecord
from annotate.references.downloads import CSL_TYPES, csl_name, reference_item
from annotate.references.words import without_repeats
from annotate.uses.state import strongest
from datarefs.core.formats.csl import Item
from datarefs.core.formats.text import filled, one_line
from linker.bibliography.names import split_names
from linker.models.papers import Paper
from linker.models.records import Record
from linker.types import Role

_LANGUAGE = re.compile(r"[A-Za-z]{2,3}(?:-[A-Za-z0-9]{1,8})*")
# The details that the paper holds itself, and its fields' names for them.
PAPER_DETAILS = {"source": "container", "publisher": "publisher"}


def details_of(paper: Paper, publication: Publication) -> dict[str, Any]:
    return {**publication.details, **{detail: getattr(paper, name) for detail, name in PAPER_DETAILS.items()}}


def describe(paper: Paper, publication: Publication, *, studies: bool = True) -> PublicRecord:
    is_thesis = publication.kind == Paper.Kind.THESIS
    details = Details(
        **{k: _clean(v) for k, v in details_of(paper, publication).items() if is_thesis or "degree" not in k}
    )
    identifiers = [identifier for identifier in identifiers_of(paper) if identifier.iri != file_iri(paper)]
    title = one_line(paper.title) or "Untitled"
    authors = [name for author in paper.authors if (name := one_line(author))]
    language = paper.language if _LANGUAGE.fullmatch(paper.language) else ""
    datasets = datasets_by_role(paper.pk, studies=studies)
    item = {
        "type": CSL_TYPES[publication.kind],
        "title": title,
        "author": [_author(name) for name in authors],
        "issued": paper.year and {"date-parts": [[paper.year]]},
        "container-title": details.source,
        "volume": paper.volume,
        "issue": paper.issue,
        "page": paper.page_range.replace("–", "-"),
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
        datasets=datasets[Role.USED],
        mentioned=datasets[Role.MENTIONED],
    )


def datasets_by_role(paper_id: int, *, studies: bool = True) -> dict[str, list[Cited]]:
    """The records, and then the studies for which none stands."""
    uses = list(Use.objects.filter(paper=paper_id).with_details())
    roles: dict[Record, str] = {}
    for use in uses:
        roles |= {record: strongest([use.role, roles.get(record, "")]) for record in use.records.all()}
    # Not by the linker's mentions, or linking a paper again could move its datestamp.
    first_accepted = dict(Link.objects.filter(paper=paper_id).values_list("record").annotate(Min("decision__start")))
    found: dict[str, list[Cited]] = {role: [] for role in Role}
    for record in sorted(roles, key=lambda record: (first_accepted.get(record.pk, inf), record.key)):
        found[roles[record]].append(_cited(data_citation(record), dataset_item(record)))
    for use in sorted(uses, key=lambda use: use.study.name):
        if studies and not use.dois:
            found[use.role].append(_cited(study_citation(use.study, use.years, use.waves), study_item(use)))
    return found


def _cited(citation: str, item: Item) -> Cited:
    return Cited(one_line(citation), _clean(filled(item)))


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
