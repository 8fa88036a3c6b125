"""Pages of lines to passages in reading order."""

from dataclasses import dataclass, field
from itertools import pairwise

from linker.documents import wording
from linker.documents.builder import Passage, SourceLine
from linker.documents.model import BlockKind
from linker.documents.paragraphs import split_paragraphs
from linker.documents.pdf import footnotes, spacing, tables
from linker.documents.pdf.columns import split_columns
from linker.documents.pdf.figures import find_figures, with_uncaptioned_figures
from linker.documents.pdf.furniture import without_furniture
from linker.documents.pdf.headings import classify
from linker.documents.pdf.lines import PdfLine
from linker.documents.pdf.numbers import with_list_numbers_joined, without_line_numbers
from linker.documents.pdf.prose import running_text

_CAPTION_LINES = 5


@dataclass(slots=True)
class _Strands:
    """The text is kept apart from what interrupts it, so that a paragraph can go on behind a table or footnote."""

    body_size: float
    text: list[PdfLine] = field(default_factory=list)
    notes: list[PdfLine] = field(default_factory=list)
    inserts: list[tuple[SourceLine, list[Passage]]] = field(default_factory=list)  # each with its first line
    table_count: int = 0
    after_insert: list[PdfLine] = field(default_factory=list)  # no running text, so perhaps a table's header
    list_number: int | None = None  # the last one seen, from a bibliography's heading on

    def add_page(self, columns: list[list[PdfLine]]) -> None:
        bodies = [self._without_notes(column) if column[0].upright else column for column in columns]
        rows = [tables.find_tables(body) if body and body[0].upright else [] for body in bodies]
        in_tables = {line for found in rows for table in found for line in table}
        captions = [caption for body in bodies for caption in _captions(body, in_tables)]
        taken = {line for caption in captions for line in caption}
        prose: set[PdfLine] = set()
        if captions or in_tables:
            free = ([line for line in body if line not in taken and line not in in_tables] for body in bodies)
            prose = prose.union(*(running_text(lines, self.body_size) for lines in free))
        loose = [line for body in bodies for line in body if line not in taken and line not in prose]
        for figure in find_figures(captions, loose, prose):
            self.inserts.append((figure.caption[0], figure.passages()))
            captions = [each for each in captions if each is not figure.caption and each is not figure.source]
            taken.update(figure.labels)
        self.inserts += [(caption[0], [Passage(caption, BlockKind.CAPTION)]) for caption in captions]
        for body, found in zip(bodies, rows, strict=True):
            for table in found:
                self._add_table([line for line in table if line not in taken], body, prose, taken)
            self.inserts += [(line, [Passage([line])]) for line in body if not line.upright and line not in taken]
            self.text += [line for line in body if line.upright and line not in taken]
            self.after_insert += [
                line
                for before, line in pairwise(body)
                if before in taken and line not in prose and line.text[0].isupper()
            ]

    def _add_table(self, rows: list[PdfLine], column: list[PdfLine], prose: set[PdfLine], taken: set[PdfLine]) -> None:
        if rows:
            rows = tables.header(column[: column.index(rows[0])], rows[0], prose, taken) + rows
            self.inserts.append((rows[0], tables.cells(rows, self.table_count)))
            self.table_count += 1
            taken.update(rows)

    def _without_notes(self, column: list[PdfLine]) -> list[PdfLine]:
        last_note = self.notes[-1] if self.notes else None
        left_open = bool(last_note and column[0].page - last_note.page <= 1 and _breaks_off(last_note))
        cut = footnotes.first_note(column, self.body_size, left_open)
        # A numbered bibliography in small type looks like footnotes.
        for at, line in enumerate(column):
            if wording.names_bibliography(line.text):
                self.list_number = 0
            elif self.list_number is not None and footnotes.number_of(line) == self.list_number + 1:
                if at >= cut and (self.list_number or wording.names_bibliography(column[at - 1].text)):
                    cut = len(column)
                self.list_number += at < cut
            elif self.list_number == 0:
                self.list_number = None
        self.notes += column[cut:]
        return column[:cut]


def passages(pages: list[list[PdfLine]]) -> list[Passage]:
    pages = without_line_numbers(pages)
    body_size = spacing.commonest_size([line for page in pages for line in page])
    columns: list[list[PdfLine]] = []
    strands = _Strands(body_size)
    for page in without_furniture(pages, body_size):
        own = split_columns(with_list_numbers_joined(page))
        for column in own:
            spacing.set_margins(column, len(columns))
            columns.append(column)
        strands.add_page(own)
    noise = spacing.size_noise(strands.text)
    spacing.mark_layout(strands.text, noise)
    for line in strands.after_insert:
        line.set_apart = True
    paragraphs = _resumed(list(split_paragraphs(strands.text)), body_size)
    placed = [(passage.lines[0], [passage]) for passage in classify(paragraphs, body_size, noise)]
    placed += [(lines[0], [Passage(lines, BlockKind.FOOTNOTE)]) for lines in _split_notes(strands.notes)]
    order: dict[SourceLine, int] = {line: at for at, line in enumerate(line for column in columns for line in column)}
    ordered = sorted(placed + strands.inserts, key=lambda entry: order[entry[0]])
    return list(with_uncaptioned_figures([passage for _, group in ordered for passage in group]))


def _breaks_off(line: PdfLine) -> bool:
    return not wording.ends_sentence(line.text) and line.edge - line.right < 3 * line.size


def _captions(column: list[PdfLine], in_tables: set[PdfLine]) -> list[list[PdfLine]]:
    """And source lines."""
    captions, taken = [], set(in_tables)
    for at, line in enumerate(column):
        if line.upright and line not in taken and (caption := _caption(column, at, taken)):
            captions.append(caption)
            taken.update(caption)
    return captions


def _caption(column: list[PdfLine], at: int, taken: set[PdfLine]) -> list[PdfLine]:
    first = column[at]
    if not (wording.is_caption(first.text) or wording.is_source_note(first.text)):
        return []
    before = column[at - 1] if at else None
    if before and before not in taken and _breaks_off(before) and 0 < first.top - before.top < 1.6 * first.size:
        return []  # a sentence that names a table at the start of a line
    lines = [first]
    for line in column[at + 1 : at + _CAPTION_LINES]:
        last = lines[-1]
        close = 0 < line.top - last.top < 1.55 * last.size and abs(line.size - last.size) < 0.6
        full = last.edge - last.right < 0.25 * (last.edge - last.margin) or len(last.text) < 14
        if line in taken or not close or not full or line.bold > last.bold or wording.is_caption(line.text):
            break
        lines.append(line)
    return lines


def _resumed(paragraphs: list[list[PdfLine]], body_size: float) -> list[list[PdfLine]]:
    """Joins the halves of a sentence that a figure's labels or a box came between."""
    kept: list[list[PdfLine]] = []
    broken: list[PdfLine] | None = None
    for lines in paragraphs:
        first = lines[0]
        is_text = abs(first.size - body_size) < 0.06 * body_size and (len(first.text) > 25 or first.text[-1] == ".")
        near = broken is not None and first.page - broken[-1].page <= 2
        if (
            broken
            and near
            and is_text
            and first.left - first.margin < first.size
            and wording.runs_on(broken[-1].text, first.text)
        ):
            broken += lines
            lines = broken
        else:
            kept.append(lines)
        if is_text and len(lines) > 1:
            broken = lines if _breaks_off(lines[-1]) else None
    return kept


def _split_notes(lines: list[PdfLine]) -> list[list[PdfLine]]:
    notes: list[list[PdfLine]] = []
    for line in lines:
        if not notes or (footnotes.starts_note(line) and _is_next_note(notes[-1], line)):
            notes.append([])
        notes[-1].append(line)
    return notes


def _is_next_note(note: list[PdfLine], line: PdfLine) -> bool:
    """A line inside a note may begin with a number too: a page, a volume, a day."""
    last, tolerance = note[-1], 0.5 * line.size
    if not line.text[0].isdecimal() or line.column != last.column or line.left < last.left - tolerance:
        return True
    return line.left < note[0].left + tolerance and (bool(line.pieces) or not _breaks_off(last))
