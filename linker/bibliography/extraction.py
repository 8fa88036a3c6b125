"""From a paper to its references: lists, entries, footnotes, fields."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from linker.bibliography.chapters import chapter_headings
from linker.bibliography.entry_features import ENTRY_NUMBER
from linker.bibliography.headings import Heading
from linker.bibliography.lines import Indexes, Lines, index_at, read_lines
from linker.bibliography.lists import find_lists, split_entries
from linker.bibliography.marked import marked_lists, with_tagged_fields
from linker.bibliography.model import Reference
from linker.bibliography.notes import find_in_note
from linker.bibliography.organisations import with_organisations
from linker.bibliography.pointers import choose_from_notes
from linker.bibliography.repeats import parse_in_order
from linker.bibliography.trained import Models, open_models
from linker.documents.hyphens import LineJoiner
from linker.documents.model import BlockKind, Document, TaggedReference


class _Found(NamedTuple):
    text: str
    start: int
    end: int
    tagged: TaggedReference | None = None


def extract_references(document: Document, models: Models | None = None) -> tuple[Reference, ...]:
    """The entries of the paper's lists and the references in its footnotes, in the order of the text."""
    models = models or open_models()
    marked = [
        [_Found(document.text[block.start : block.end], block.start, block.end, block.reference) for block in blocks]
        for blocks in marked_lists(document)
    ]
    # JATS and TEI tag every work that is cited; a web page may have more in its notes.
    if marked and document.format in ("jats", "tei"):
        return tuple(_from_lists(document, marked, models))
    lines = read_lines(document)
    lists = _beside_markup(document, lines, models) if marked else find_lists(lines, models)
    joiner = LineJoiner(document.text)
    found = [[_join(document, lines, entry, joiner) for entry in split_entries(lines, each, models)] for each in lists]
    listed = _from_lists(document, sorted(marked + found, key=lambda entries: entries[0].start), models)
    taken = {block for members in lists for block in lines.block[members].tolist()}
    noted = choose_from_notes(document, _from_notes(document, taken, models), listed)
    references = sorted([*listed, *noted], key=lambda reference: reference.start)
    if not document.pages and len(set(lines.page.tolist())) < 2:
        return tuple(references)
    pages = lines.page[index_at(lines.start, [reference.start for reference in references])]
    return tuple(replace(reference, page=page) for reference, page in zip(references, pages.tolist(), strict=True))


def parse_reference(text: str, models: Models | None = None) -> Reference:
    """The fields of one reference, as a person typed or mended it."""
    return _parse([_Found(text := " ".join(text.split()), 0, len(text))], models or open_models())[0]


def _beside_markup(document: Document, lines: Lines, models: Models) -> list[Indexes]:
    """Where a file tags its references, another list counts only under a heading of its own: not "Cited by"."""
    return [
        members
        for members in find_lists(lines, models)
        if lines.headings[members[0] - 1] is Heading.REFERENCES
        and not any(document.blocks[block].reference for block in lines.block[members].tolist())
    ]


def _from_lists(document: Document, lists: Sequence[Sequence[_Found]], models: Models) -> list[Reference]:
    spans = [(entries[0].start, entries[-1].end) for entries in lists]
    references = []
    for number, (entries, chapter) in enumerate(zip(lists, chapter_headings(document, spans), strict=True), 1):
        references += [
            replace(entry, list_number=number, chapter=chapter) for entry in _parse(entries, models, is_list=True)
        ]
    return references


def _join(document: Document, lines: Lines, entry: Indexes, joiner: LineJoiner) -> _Found:
    first, *further = entry.tolist()
    parts, last = [lines.texts[first]], first
    for index in further:
        gap = document.text[lines.end[last] : lines.start[index]]
        if gap not in ("", " "):
            parts[-1], gap = joiner.join(parts[-1], lines.texts[index])
        parts += [gap, lines.texts[index]]
        last = index
    return _Found("".join(parts), int(lines.start[first]), int(lines.end[last]))


def _from_notes(document: Document, taken: set[int], models: Models) -> list[Reference]:
    found = []
    for number, block in enumerate(document.blocks):
        if block.kind is BlockKind.FOOTNOTE and number not in taken:
            note = document.text[block.start : block.end]
            for start, end in find_in_note(note, models.notes):
                found.append(_Found(note[start:end], block.start + start, block.start + end))
    return [replace(reference, in_footnote=True) for reference in _parse(found, models)]


def _parse(found: Sequence[_Found], models: Models, *, is_list: bool = False) -> list[Reference]:
    texts = [
        each.text[label.end() :].lstrip() if (label := ENTRY_NUMBER.match(each.text)) else each.text for each in found
    ]
    parsed = parse_in_order(texts, models.fields)
    return [
        replace(
            with_tagged_fields(reference, each.tagged) if each.tagged else reference,
            text=each.text,
            start=each.start,
            end=each.end,
        )
        for reference, each in zip(with_organisations(parsed) if is_list else parsed, found, strict=True)
    ]
