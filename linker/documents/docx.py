"""Word's DOCX. Its XML is walked here, since python-docx's paragraphs omit notes, text boxes and insertions."""

import posixpath
import re
from collections.abc import Iterator

from linker.documents import wording
from linker.documents.archive import Archive
from linker.documents.cleaning import superscript
from linker.documents.flow import SOFT_BREAK, Flow, walk
from linker.documents.limits import UnreadableError
from linker.documents.metadata import first_heading, plausible_title, split_authors
from linker.documents.model import BlockKind, Document, Metadata
from linker.documents.word_styles import Style, by_name, read_styles
from linker.documents.xml_tree import Element, attribute, text_of

_SKIPPED = frozenset({"del", "moveFrom", "pPr", "rPr", "tblPr", "trPr", "tcPr", "sectPr", "sdtPr"})
_CHARACTERS = {"br": SOFT_BREAK, "cr": SOFT_BREAK, "tab": " ", "ptab": " ", "noBreakHyphen": "-"}
_LINK_FIELD = re.compile(r'\s*HYPERLINK\s+"?([^\s"]+)')
_OFF = ("0", "false", "off")


def read(data: bytes) -> Document:
    archive = Archive(data)
    main = _related(archive, "").get("officeDocument", "word/document.xml")
    if (root := archive.tree(main)) is None or root.tag != "document":
        raise UnreadableError("the Word file is damaged: its text is missing")
    parts = _related(archive, main)
    reader = _Reader(read_styles(archive.read(parts.get("styles", ""))))
    _resolve_links(root, archive, main)
    for kind in ("footnote", "endnote"):
        part = parts.get(f"{kind}s", f"word/{kind}s.xml")
        if (notes := archive.tree(part)) is not None:
            _resolve_links(notes, archive, part)
        for note in notes if notes is not None else ():
            reader.notes[f"{kind}Reference", attribute(note, "id")] = note
    walk(root, reader.visit)
    # The dates among the properties are those of the file, not of the paper.
    properties = archive.tree("docProps/core.xml")
    stated = {str(child.tag): text_of(child) for child in (properties if properties is not None else ())}
    title = reader.title or plausible_title(stated.get("title", ""))
    return first_heading(reader.flow.build("docx", Metadata(title, split_authors(stated.get("creator", "")))))


def _relations(archive: Archive, part: str) -> list[Element]:
    folder, name = posixpath.split(part)
    relations = archive.tree(posixpath.join(folder, "_rels", f"{name}.rels"))
    return list(relations) if relations is not None else []


def _resolve_links(root: Element, archive: Archive, part: str) -> None:
    """Word keeps the addresses in a file beside each part."""
    addresses = {attribute(relation, "Id"): attribute(relation, "Target") for relation in _relations(archive, part)}
    for link in root.iter("hyperlink"):
        link.set("href", addresses.get(attribute(link, "id"), ""))


def _field_target(instruction: str) -> str:
    found = _LINK_FIELD.match(instruction)
    return found[1] if found else ""


def _related(archive: Archive, part: str) -> dict[str, str]:
    return {
        attribute(relation, "Type").rpartition("/")[2]: posixpath.normpath(
            posixpath.join(posixpath.dirname(part), attribute(relation, "Target"))
        ).lstrip("/")
        for relation in _relations(archive, part)
    }


class _Reader:
    def __init__(self, styles: dict[str, Style]) -> None:
        self.flow = Flow()
        self.title = ""
        self.notes: dict[tuple[str, str], Element] = {}
        self._styles = styles
        self._open_fields: list[list[str]] = []  # each one's instruction, which Word cuts into runs anywhere
        self._note_counts = {"footnoteReference": 0, "endnoteReference": 0}

    def visit(self, element: Element) -> Iterator[Element]:
        match element.tag:
            case "t":
                self.flow.write(element.text)
            case "hyperlink" | "fldSimple":
                yield from element
                self.flow.link(element.get("href") or _field_target(attribute(element, "instr")))
            case "fldChar" | "instrText":
                self._field_part(element)
            case "r":
                yield from self._run(element)
            case "p":
                yield from self._paragraph(element)
            case "footnoteReference" | "endnoteReference":
                yield from self._note(element)
            case "tbl" | "tr" | "tc":
                yield from self._table_part(element)
            case "txbxContent":
                with self.flow.aside(BlockKind.PARAGRAPH):
                    yield from element
            case "AlternateContent":  # the same text box twice, for new and for old versions of Word
                yield from element[:1]
            case tag if tag in _CHARACTERS:
                self.flow.write(_CHARACTERS[str(tag)])
            case tag if tag not in _SKIPPED:
                yield from element

    def _field_part(self, element: Element) -> None:
        step = attribute(element, "fldCharType")
        if step == "begin":
            self._open_fields.append([])
        elif self._open_fields and step == "end":
            self.flow.link(_field_target("".join(self._open_fields.pop())))
        elif self._open_fields:
            self._open_fields[-1].append(element.text or "")

    def _run(self, run: Element) -> Iterator[Element]:
        properties = {child.tag: attribute(child, "val") for child in run.iterfind("rPr/*")}
        if properties.get("vanish", "0") in _OFF:
            style = self._styles.get(properties.get("rStyle", ""), Style())
            with self.flow.raised(properties.get("vertAlign") == "superscript" or style.is_raised):
                yield from run

    def _paragraph(self, paragraph: Element) -> Iterator[Element]:
        name = attribute(paragraph.find("pPr/pStyle"), "val")
        style = self._styles.get(name) or by_name(name) or Style()
        if style.is_title and not self.title:
            parts = (" " if part.tag == "br" else part.text or "" for part in paragraph.iter("t", "br"))
            self.title = " ".join("".join(parts).split())
        if style.kind is None:
            style = _by_appearance(paragraph)
        with self.flow.block(style.kind, style.level):
            yield from paragraph

    def _note(self, reference: Element) -> Iterator[Element]:
        kind = str(reference.tag)
        if (note := self.notes.pop((kind, attribute(reference, "id")), None)) is None:
            return
        mark = ""
        if attribute(reference, "customMarkFollows") in ("", *_OFF):
            self._note_counts[kind] += 1
            mark = superscript(str(self._note_counts[kind]))
        self.flow.write(mark)
        with self.flow.aside(BlockKind.FOOTNOTE):
            self.flow.write(mark)
            yield from note

    def _table_part(self, element: Element) -> Iterator[Element]:
        if element.tag == "tr":
            self.flow.start_row()
            yield from element
        elif element.tag == "tbl":
            with self.flow.table():
                yield from element
        else:
            with self.flow.cell(attribute(element.find("tcPr/gridSpan"), "val")):
                yield from element


def _by_appearance(paragraph: Element) -> Style:
    """Many authors use no styles, and make a heading by setting a line in bold."""
    level = attribute(paragraph.find("pPr/outlineLvl"), "val")
    if level in tuple("012345678"):
        return Style(BlockKind.HEADING, int(level) + 1)
    runs = [run for run in paragraph.iterfind("r") if run.findtext("t", "").strip()]
    text = "".join(part.text or "" for part in paragraph.iterfind("r/t")).strip()
    if text and wording.is_caption(text):
        return Style(BlockKind.CAPTION)
    bold = all((mark := run.find("rPr/b")) is not None and attribute(mark, "val") not in _OFF for run in runs)
    if text and bold and wording.could_be_heading(text) and text[-1] != ".":
        return Style(BlockKind.HEADING, wording.numbered_level(text) or 1)
    listed = attribute(paragraph.find("pPr/numPr/numId"), "val") not in ("", "0")
    return Style(BlockKind.LIST_ITEM if listed else None)
