"""The one shape that every file format becomes. Offsets are code points into `Document.text`."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple


class BlockKind(StrEnum):
    HEADING = "heading"
    PARAGRAPH = "paragraph"
    LIST_ITEM = "list_item"
    TABLE_CELL = "table_cell"
    CAPTION = "caption"
    FOOTNOTE = "footnote"
    FIGURE = "figure"  # all the labels of one chart


@dataclass(frozen=True, slots=True)
class Cell:
    """A table cell's place, counted from 0; `table` counts through the document."""

    table: int
    row: int
    column: int


@dataclass(frozen=True, slots=True)
class TaggedReference:
    """The fields that a file's markup gives an entry of its bibliography. Those that it does not tag are empty."""

    authors: tuple[tuple[str, str], ...] = ()  # family and given names
    editors: tuple[tuple[str, str], ...] = ()
    year: str = ""
    title: str = ""
    source: str = ""
    volume: str = ""
    issue: str = ""
    pages: str = ""
    publisher: str = ""
    place: str = ""
    doi: str = ""
    kind: str = ""  # a value of the bibliography's ReferenceKind


@dataclass(frozen=True, slots=True)
class Block:
    """Blocks are in reading order, never overlap, and have only white space between them."""

    kind: BlockKind
    start: int
    end: int
    page: int | None = None  # where it starts, from 1
    level: int = 0  # of a heading, from 1
    cell: Cell | None = None
    reference: TaggedReference | None = None  # if the markup says that the block is one reference


@dataclass(frozen=True, slots=True)
class Line:
    """A line as it stood in the file: in points from the page's top left for PDF, in characters for plain text."""

    start: int
    end: int
    page: int = 1
    left: float = 0.0
    right: float = 0.0
    top: float = 0.0
    font_size: float = 0.0
    bold: bool = False


class PlacedWord(NamedTuple):
    """In points from the top left of the page, turned so that its text is upright."""

    text: str
    left: float
    top: float
    right: float
    bottom: float


@dataclass(frozen=True, slots=True)
class ScannedPage:
    """A page without text of its own. What OCR saw is kept, since it takes too long to look again."""

    number: int
    words: tuple[PlacedWord, ...] | None  # None if OCR is not installed, failed or ran out of time
    width: float = 0.0  # of the upright page
    height: float = 0.0
    turns: int = 0  # the quarters, clockwise, from there to the page as it is shown


class PaperKind(StrEnum):
    THESIS = "thesis"
    ARTICLE = "article"
    CONFERENCE_PAPER = "conference_paper"
    REPORT = "report"
    BOOK = "book"
    CHAPTER = "chapter"
    OTHER = "other"


@dataclass(frozen=True, slots=True)
class Metadata:
    """What a paper says about itself. A field that it leaves in doubt is empty."""

    title: str = ""  # with its subtitle
    authors: tuple[str, ...] = ()  # "Family, Given" where the file lets us tell them apart
    year: int | None = None
    language: str = ""  # ISO 639-1
    doi: str = ""
    url: str = ""  # another persistent identifier, such as a URN or a handle
    kind: str = ""  # a value of PaperKind
    container: str = ""  # the journal, book or series
    volume: str = ""
    issue: str = ""
    page_range: str = ""
    publisher: str = ""


@dataclass(frozen=True, slots=True)
class Document:
    text: str
    blocks: tuple[Block, ...]
    format: str = "text"
    metadata: Metadata = field(default_factory=Metadata)
    lines: tuple[Line, ...] = ()  # in text order; empty where the format has no lines
    pages: int | None = None
    scans: tuple[ScannedPage, ...] = ()
    missing_files: tuple[str, ...] = ()  # those from which a LaTeX source takes text or references

    @property
    def ocr_pages(self) -> list[int]:
        return [scan.number for scan in self.scans if scan.words is not None]

    @property
    def unread_pages(self) -> list[int]:
        return [scan.number for scan in self.scans if scan.words is None]


class DocumentError(Exception):
    """A file that cannot be read. `cause` says why, in users' words."""

    def __init__(self, name: str, cause: str) -> None:
        super().__init__(name, cause)
        self.name = name
        self.cause = cause

    def __str__(self) -> str:
        return f"{self.name}: {self.cause}"
