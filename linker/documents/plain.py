"""Plain text: typed, Markdown, or what pdftotext made of a paper."""

import re
from itertools import groupby, pairwise

from linker.documents import limits, own_doi, wording
from linker.documents.builder import DocumentBuilder, Passage, SourceLine
from linker.documents.cleaning import clean
from linker.documents.decoding import decode
from linker.documents.hyphens import LineJoiner
from linker.documents.model import BlockKind, Document, Metadata
from linker.documents.paragraphs import split_paragraphs
from linker.documents.running_heads import is_page_number, recurring

_LINE_END = re.compile("\r\n?|[\x0b\u2028\u2029]")
_SOFT_HYPHEN_AS_DASH = re.compile(r"[\d ]\xad[\d ]")
_TERMINAL_COLOUR = re.compile(r"\x1b\[[\d;]{0,20}m")
_MARKDOWN_HEADING = re.compile(r"#{1,6}(?= \S)")
_LINE_NUMBER = re.compile(r"(\d{1,4})(?: |$)")
_LEAST_NUMBERED = 10
_LONGEST_WRAPPED_LINE = 160
_NEIGHBOURS = 4


def read(data: bytes) -> Document:
    text = decode(data)
    limits.check_characters(len(text))
    limits.check_lines(max(text.count("\n"), text.count("\r"), text.count("\f")))
    return from_text(text)


def from_text(text: str) -> Document:
    lines = _without_line_numbers(_source_lines(text))
    pages = lines[-1].page if lines and "\f" in text else None
    metadata = Metadata(doi=own_doi.in_plain_text(lines))
    lines = _without_running_heads(lines, pages or 1)
    _mark_layout(lines)
    builder, joiner = DocumentBuilder(), LineJoiner("\n".join([line.text for line in lines]))
    for paragraph in split_paragraphs(lines):
        builder.add_passage(_passage(paragraph), joiner)
    return builder.build("text", metadata, pages)


def _source_lines(text: str) -> list[SourceLine]:
    if len(_SOFT_HYPHEN_AS_DASH.findall(text)) > text.count("\xad") / 5:
        text = text.replace("\xad", "–")  # as pdftotext writes dashes in Latin-1
    text = _TERMINAL_COLOUR.sub("", text)
    lines, page = [], 0
    for number, row in enumerate(_LINE_END.sub("\n", text).split("\n"), 1):
        for at, part in enumerate(row.expandtabs(4).split("\f")):
            page += at > 0
            if cleaned := clean(part):
                lines.append(SourceLine(cleaned, page + 1, len(part) - len(part.lstrip()), len(part.rstrip()), number))
    return lines


def _without_line_numbers(lines: list[SourceLine]) -> list[SourceLine]:
    """A manuscript's, which unlike a list's count most lines of the file, many of them in mid-sentence."""
    if sum(line.text[0].isdecimal() for line in lines) < max(len(lines) / 2, _LEAST_NUMBERED):
        return lines
    numbered = [(line, found) for line in lines if (found := _LINE_NUMBER.match(line.text))]
    counting: dict[SourceLine, int] = {}  # where each one's text begins
    for (line, number), (following, next_number) in pairwise(numbered):
        if int(next_number[1]) == int(number[1]) + 1:
            counting |= {line: number.end(), following: next_number.end()}
    running_on = sum(line.text[end : end + 1].islower() for line, end in counting.items())
    if len(counting) < len(lines) / 2 or running_on < 0.3 * len(counting):
        return lines
    for line, end in counting.items():
        line.text, line.left = line.text[end:], 0
    return [line for line in lines if line.text]


def _without_running_heads(lines: list[SourceLine], page_count: int) -> list[SourceLine]:
    if page_count < 3:
        return lines
    pages = [list(page) for _, page in groupby(lines, lambda line: line.page)]
    dropped: set[SourceLine] = set()
    for side in (pages, [page[::-1] for page in pages]):
        found = recurring([line for page in side if len(page) > 3 for line in page[:2]], page_count)
        for page in side:
            # The second line counts only behind the first, so that a repeated heading in the text stays.
            for line in page[:2]:
                if line not in found or (wording.is_section_name(line.text) and not is_page_number(page[0].text)):
                    break
                dropped.add(line)
    return [line for line in lines if line not in dropped]


def _mark_layout(lines: list[SourceLine]) -> None:
    lengths = [len(line.text) for line in lines]
    continued = [(before, line) for before, line in pairwise(lines) if wording.runs_on(before.text, line.text)]
    wrapped = len(lines) < 12 or len(continued) > len(lines) / 25
    double_spaced = sum(line.top - before.top == 2 for before, line in continued) > max(len(continued) / 2, 3)
    margins = {page: min(line.left for line in group) for page, group in groupby(lines, lambda line: line.page)}
    for at, (before, line) in enumerate(pairwise(lines)):
        width = max(lengths[max(at - _NEIGHBOURS, 0) : at + _NEIGHBOURS])
        if width > 1.3 * lengths[at] and len(lines) > 2 * _NEIGHBOURS:  # one wide line may be a table or a title
            width = sorted(lengths[max(at - _NEIGHBOURS, 0) : at + _NEIGHBOURS])[-2]
        line.after_short = _ends_early(before.text, line.text, width) or not wrapped
        shift = (line.left - margins[line.page]) - (before.left - margins[before.page])
        line.step = 0 if abs(shift) <= 1 else 1 if shift > 0 else -1
        blank_lines = line.top - before.top - 1 - double_spaced if line.page == before.page else 0
        full_length = 0.8 * width
        after_full_line = full_length > 30 and len(before.text) > full_length
        if blank_lines > 0 and not (after_full_line and wording.runs_on(before.text, line.text)):
            line.set_apart = True
        elif _stands_alone(before.text) or (_stands_alone(line.text) and not wording.ends_in_hyphen(before.text)):
            line.set_apart = line.after_short or wording.ends_sentence(before.text) or not line.text[0].islower()


def _ends_early(line: str, following: str, width: int) -> bool:
    """Characters differ in width, so a line must be clearly short; more so if no sentence ends with it."""
    needed = len(line) + 1 + len(following[:40].partition(" ")[0])
    if wording.ends_sentence(line):
        return needed < 0.9 * width or len(line) > _LONGEST_WRAPPED_LINE
    return needed < 0.62 * width


def _stands_alone(text: str) -> bool:
    return bool(_MARKDOWN_HEADING.match(text)) or wording.is_section_name(text)


def _passage(lines: list[SourceLine]) -> Passage:
    text = lines[0].text
    if hashes := _MARKDOWN_HEADING.match(text):
        lines[0].text = text[hashes.end() + 1 :]
        return Passage(lines, BlockKind.HEADING, hashes.end())
    if wording.is_caption(text):
        return Passage(lines, BlockKind.CAPTION)
    if len(lines) == 1 and len(text) < 90 and wording.could_be_heading(text) and text[-1] != ".":
        level = 0 if text[-1].isdigit() else wording.numbered_level(text)
        if level or wording.is_section_name(text) or (text.isupper() and len(text) > 8 and not text[-1].isdigit()):
            return Passage(lines, BlockKind.HEADING, level or 1)
    return Passage(lines, BlockKind.LIST_ITEM if wording.starts_with_bullet(text) else BlockKind.PARAGRAPH)
