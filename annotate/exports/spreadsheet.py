"""A row for each paper and dataset."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime

from annotate.exports.citation import data_citation, study_citation
from annotate.exports.model import DatasetLink, LinkedPaper, Passage, Status, StudyLink
from annotate.models.uses import Use
from datarefs.core.formats.text import one_line
from datarefs.core.spreadsheets import csv_lines
from linker.models.papers import Paper

_COLUMNS = [
    "paper_id", "paper_file", "paper_title", "paper_authors", "paper_year", "paper_doi", "paper_url",
    "dataset_doi", "dataset_title", "status", "confidence", "mentions", "named_as", "accepted_by", "date", "citation",
]  # fmt: skip
_STUDY_COLUMNS = ["study_id", "study_name", "study_url", "role", "role_confirmed", "years", "waves"]


def write_csv(papers: Iterable[LinkedPaper]) -> Iterator[str]:
    rows = (
        [*_paper(linked.paper), *_dataset(link, _status_without_role(link))]
        for linked in papers
        for link in linked.links
    )
    return csv_lines(_COLUMNS, map(_tidy, rows))


def write_csv_with_studies(papers: Iterable[LinkedPaper]) -> Iterator[str]:
    rows = ([*_paper(linked.paper), *cells] for linked in papers for cells in _with_studies(linked))
    return csv_lines([*_COLUMNS, *_STUDY_COLUMNS], map(_tidy, rows))


def _with_studies(linked: LinkedPaper) -> Iterator[list[object]]:
    yield from ([*_dataset(link, link.status), *_use(link.use)] for link in linked.links if link.accepted)
    yield from ([*_study(link), *_use(link.use)] for link in linked.study_links)
    yield from ([*_dataset(link, link.status), *_use(None)] for link in linked.links if not link.accepted)


def _status_without_role(link: DatasetLink) -> str:
    """What a person has called no use must not pass for one where the role has no column."""
    return link.role if link.use and link.use.role_confirmed and not link.used else link.status


def _paper(paper: Paper) -> list[object]:
    return [paper.pk, paper.file_name, paper.title, "; ".join(paper.authors), paper.year or "", paper.doi, paper.url]


def _dataset(link: DatasetLink, status: str) -> list[object]:
    confidence = "" if link.confidence is None else round(link.confidence, 2)
    grounds = _grounds(link.passages, link.use, link.made_at, accepted=link.accepted)
    return [link.record.doi, link.record.title, str(status), confidence, *grounds, data_citation(link.record)]


def _study(link: StudyLink) -> list[object]:
    use = link.use
    grounds = _grounds(link.passages, use, use.decided_at, accepted=True)
    return ["", "", Status.ACCEPTED.value, "", *grounds, study_citation(use.study, use.years, use.waves)]


def _grounds(passages: Sequence[Passage], use: Use | None, made_at: datetime, *, accepted: bool) -> list[object]:
    people = _distinct(passage.decided_by for passage in passages if accepted) or (
        use.decided_by.username if use else ""
    )
    return [len(passages), _distinct(passage.place.text for passage in passages), people, made_at.date().isoformat()]


def _use(use: Use | None) -> list[object]:
    if use is None:
        return [""] * len(_STUDY_COLUMNS)
    study, confirmed = use.study, "yes" if use.role_confirmed else "no"
    return [study.pk, study.name, study.url, use.role, confirmed, _distinct(map(str, use.years)), _distinct(use.waves)]


def _tidy(cells: list[object]) -> list[object]:
    return [one_line(cell) if isinstance(cell, str) else cell for cell in cells]


def _distinct(texts: Iterable[str]) -> str:
    return "; ".join(dict.fromkeys(texts))
