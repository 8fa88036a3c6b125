"""The paper as one HTML file that needs nothing else: its text, with each link at its mention."""

from collections.abc import Iterable, Iterator, Sequence
from html import escape
from itertools import groupby
from typing import Any

from django.template.loader import render_to_string

from annotate.exports.citation import data_citation, study_citation
from annotate.exports.identifiers import identifiers_of, web_address
from annotate.exports.model import DatasetLink, LinkedPaper, Passage, Status, StudyLink
from annotate.exports.schema_org import write_article
from linker.documents.model import Block, BlockKind, Document
from linker.documents.wording import starts_with_bullet
from linker.models.papers import Paper
from linker.text.dois import doi_url


def write_html(linked: LinkedPaper) -> Iterator[str]:
    datasets = [_listed(link, data_citation(link.record), doi_url(link.record.doi)) for link in linked.links]
    for link in linked.study_links:
        use = link.use
        datasets.append(_listed(link, study_citation(use.study, use.years, use.waves), web_address(use.study.url)))
    datasets.sort(key=lambda dataset: (dataset["suggested"], bool(dataset["caveat"])))
    context = {
        "paper": linked.paper,
        "source": _source(linked.paper),
        "identifiers": [identifier for identifier in identifiers_of(linked.paper) if identifier.on_the_web],
        "datasets": datasets,
        "metadata": "".join(write_article(linked)),
        "body": "\n".join(_Body(linked.document, linked.passages).elements(linked.paper.title))
        if linked.document
        else "",
    }
    yield render_to_string("annotate/paper.html", context)


def _source(paper: Paper) -> str:
    """As in “Soziale Welt 12(3), 45–67, Nomos”."""
    number = paper.volume + (f"({paper.issue})" if paper.issue else "")
    return ", ".join(filter(None, (f"{paper.container} {number}".strip(), paper.page_range, paper.publisher)))


def _listed(link: DatasetLink | StudyLink, citation: str, url: str) -> dict[str, Any]:
    suggested = isinstance(link, DatasetLink) and not link.accepted
    return {"citation": citation.removesuffix(url), "url": url, "caveat": link.caveat, "suggested": suggested}


class _Body:
    def __init__(self, document: Document, passages: Sequence[Passage]) -> None:
        self._document = document
        # Just after a correction, the linker's mentions still have their old offsets.
        self._waiting = [
            passage
            for passage in reversed(passages)
            if (passage.linked or passage.study_of)
            and not passage.lost
            and document.text.startswith(passage.place.text, passage.place.start)
        ]

    def elements(self, title: str) -> Iterator[str]:
        """A first block that only repeats the page's title is left out, unless it holds a link."""
        blocks = self._document.blocks
        first_link = self._waiting[-1].place.start if self._waiting else len(self._document.text)
        if blocks and self._document.text[: blocks[0].end] == title and first_link >= blocks[0].end:
            blocks = blocks[1:]
        for (kind, _), run in groupby(blocks, lambda b: (b.kind, b.cell and b.cell.table)):
            if kind is BlockKind.LIST_ITEM:
                yield "<ul>" + "".join(map(self._list_item, run)) + "</ul>"
            elif kind is BlockKind.TABLE_CELL:
                yield self._table(run)
            else:
                yield from map(self._element, run)

    def _element(self, block: Block) -> str:
        if block.kind is BlockKind.HEADING:
            level = min(max(block.level, 1) + 1, 6)  # the title is the only h1
            return f"<h{level}>{self._text(block)}</h{level}>"
        kind = "" if block.kind is BlockKind.PARAGRAPH else f' class="{block.kind}"'
        return f"<p{kind}>{self._text(block)}</p>"

    def _list_item(self, block: Block) -> str:
        bulleted = starts_with_bullet(self._document.text[block.start : block.end])
        return f'<li class="bulleted">{self._text(block)}</li>' if bulleted else f"<li>{self._text(block)}</li>"

    def _table(self, blocks: Iterable[Block]) -> str:
        rows = []
        for _, row in groupby(blocks, lambda block: block.cell and block.cell.row):
            cells: list[str] = []
            for column, parts in groupby(row, lambda block: block.cell.column if block.cell else 0):
                cells += [""] * (column - len(cells))
                cells.append("<br>".join(map(self._text, parts)))
            rows.append("<tr>" + "".join(f"<td>{cell}</td>" for cell in cells) + "</tr>")
        return f'<div class="table" tabindex="0"><table>{"".join(rows)}</table></div>'

    def _text(self, block: Block) -> str:
        """Call it in reading order. A mention that runs on into the next block is linked in both."""
        text, position, parts = self._document.text, block.start, []
        while self._waiting and (place := self._waiting[-1].place).start < block.end:
            start, end = max(place.start, position), min(place.end, block.end)
            if start < end:
                parts += [escape(text[position:start]), _links(self._waiting[-1], text[start:end])]
                position = end
            if place.end > block.end:
                break
            self._waiting.pop()
        return "".join([*parts, escape(text[position : block.end])])


def _links(passage: Passage, words: str) -> str:
    """The words lead to the first record, and a raised number to each further one. A study leads to the list."""
    if passage.study_of:
        return f'<a class="accepted" href="#datasets" title="{escape(passage.study_of.study.name)}">{escape(words)}</a>'
    anchors = []
    for number, claim in enumerate(passage.linked, 1):
        title = claim.record.title if claim.status is Status.ACCEPTED else f"Suggested: {claim.record.title}"
        start = f'<a class="{claim.status}" href="{escape(doi_url(claim.record.doi))}" title="{escape(title)}">'
        anchors.append(f"{start}{escape(words)}</a>" if number == 1 else f"<sup>{start}{number}</a></sup>")
    return "".join(anchors)
