"""A row for each paper and dataset."""

from collections.abc import Iterable, Iterator

from annotate.exports.citation import data_citation
from annotate.exports.model import DatasetLink, LinkedPaper
from datarefs.core.formats.text import one_line
from datarefs.core.spreadsheets import csv_lines
from linker.models.papers import Paper

_COLUMNS = [
    "paper_id", "paper_file", "paper_title", "paper_authors", "paper_year", "paper_doi", "paper_url",
    "dataset_doi", "dataset_title", "status", "confidence", "mentions", "named_as", "accepted_by", "date", "citation",
]  # fmt: skip


def write_csv(papers: Iterable[LinkedPaper]) -> Iterator[str]:
    return csv_lines(_COLUMNS, (_row(linked.paper, link) for linked in papers for link in linked.links))


def _row(paper: Paper, link: DatasetLink) -> list[object]:
    cells = [
        paper.pk,
        paper.file_name,
        paper.title,
        "; ".join(paper.authors),
        paper.year or "",
        paper.doi,
        paper.url,
        link.record.doi,
        link.record.title,
        link.status.value,
        "" if link.confidence is None else round(link.confidence, 2),
        len(link.passages),
        _distinct(passage.place.text for passage in link.passages),
        _distinct(passage.decided_by for passage in link.passages if link.accepted),
        link.made_at.date().isoformat(),
        data_citation(link.record),
    ]
    return [one_line(cell) if isinstance(cell, str) else cell for cell in cells]


def _distinct(texts: Iterable[str]) -> str:
    return "; ".join(dict.fromkeys(texts))
