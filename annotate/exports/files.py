"""An export as a file: its name, its media type, and its content as a stream."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import PurePath

from django.utils.text import slugify

from annotate.exports.data_citations import cited_datasets
from annotate.exports.datacite import write_datacite
from annotate.exports.formats import Format
from annotate.exports.loading import Detail, linked_papers
from annotate.exports.model import LinkedPaper
from annotate.exports.rdf import write_rdf_json, write_rdf_turtle
from annotate.exports.schema_org import write_article, write_articles
from annotate.exports.scholix import write_scholix
from annotate.exports.spreadsheet import write_csv, write_csv_with_studies
from annotate.exports.standalone import write_html
from annotate.exports.zipping import zipped
from datarefs.core.formats.bibtex import write_bibtex
from datarefs.core.formats.csl import write_csl_json
from datarefs.core.formats.ris import write_ris
from linker.models.papers import Paper

ZIP = "application/zip"
_CHUNK = 64 * 1024


@dataclass(frozen=True)
class Writer:
    """A format with only `one` has a file for each paper, and many papers come as a ZIP archive."""

    suffix: str
    media_type: str
    many: Callable[[Iterable[LinkedPaper]], Iterator[str]] | None = None
    one: Callable[[LinkedPaper], Iterator[str]] | None = None
    detail: Detail = Detail.LINKS


WRITERS = {
    Format.CSV: Writer(".csv", "text/csv", write_csv),
    Format.SCHEMA_ORG: Writer(".schema.jsonld", "application/ld+json", write_articles, write_article),
    Format.TURTLE: Writer(".ttl", "text/turtle", write_rdf_turtle, detail=Detail.CONTEXT),
    Format.JSONLD: Writer(".jsonld", "application/ld+json", write_rdf_json, detail=Detail.CONTEXT),
    Format.SCHOLIX: Writer(".scholix.json", "application/json", write_scholix),
    Format.DATACITE: Writer(".datacite.xml", "application/xml", one=write_datacite),
    Format.BIBTEX: Writer(".bib", "application/x-bibtex", lambda papers: write_bibtex(cited_datasets(papers))),
    Format.RIS: Writer(".ris", "application/x-research-info-systems", lambda papers: write_ris(cited_datasets(papers))),
    Format.CSL_JSON: Writer(
        ".csl.json", "application/vnd.citationstyles.csl+json", lambda papers: write_csl_json(cited_datasets(papers))
    ),
    Format.HTML: Writer(".html", "text/html", one=write_html, detail=Detail.DOCUMENT),
}


def writer_for(format: Format, *, studies: bool) -> Writer:
    """Only a table must know before its first paper whether it has studies."""
    return (
        replace(WRITERS[format], many=write_csv_with_studies) if studies and format is Format.CSV else WRITERS[format]
    )


@dataclass(frozen=True)
class Export:
    name: str
    media_type: str
    content: Iterator[bytes]  # the database is read as this is


def export_paper(paper: Paper, format: Format, *, suggestions: bool, studies: bool = False) -> Export:
    writer = writer_for(format, studies=studies)
    papers = linked_papers([paper.pk], writer.detail, suggestions=suggestions, studies=studies)
    if writer.one:
        pieces: Iterator[str] = (piece for linked in papers for piece in writer.one(linked))
    else:
        assert writer.many
        pieces = writer.many(papers)
    return Export(_stem(paper) + writer.suffix, writer.media_type, _chunks(pieces))


def export_papers(ids: Iterable[int], format: Format, *, suggestions: bool, studies: bool = False) -> Export:
    """Papers of which there is nothing to say are left out."""
    writer = writer_for(format, studies=studies)
    papers = (
        linked
        for linked in linked_papers(ids, writer.detail, suggestions=suggestions, studies=studies)
        if linked.links or linked.uses or linked.document or (linked.passages and writer.detail is Detail.CONTEXT)
    )
    if writer.many:
        return Export(f"datarefs-links{writer.suffix}", writer.media_type, _chunks(writer.many(papers)))
    assert writer.one
    files = (
        (f"{linked.paper.pk}-{_stem(linked.paper)}{writer.suffix}", b"".join(_chunks(writer.one(linked))))
        for linked in papers
    )
    return Export(f"datarefs-{format}.zip", ZIP, zipped(files))


def _stem(paper: Paper) -> str:
    return slugify(PurePath(paper.file_name).stem, allow_unicode=True)[:60] or "paper"


def _chunks(pieces: Iterable[str]) -> Iterator[bytes]:
    chunk = bytearray()
    for piece in pieces:
        chunk += piece.encode(errors="replace")
        if len(chunk) >= _CHUNK:
            yield bytes(chunk)
            chunk.clear()
    yield bytes(chunk)
