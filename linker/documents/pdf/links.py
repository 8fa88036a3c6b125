"""A PDF's link annotations. Their targets enter the text as those of any other format do."""

import ctypes
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import pypdfium2.raw as pdfium

from linker.documents import targets, wording
from linker.documents.builder import Passage, SourceLine

_LONGEST_TARGET = 2000  # bytes
_WRITTEN = re.compile(r" \[https?://\S+\]")


class Link(NamedTuple):
    address: str
    page: int
    x: float  # the middle of its last character, measured as lines are
    y: float


def linked_characters(pdf: Any, page: Any, text_page: Any) -> Iterator[tuple[str, int]]:
    """Each identifying address on the page, with the index of the last character that links to it."""
    position, link, area = ctypes.c_int(0), pdfium.FPDF_LINK(), pdfium.FS_RECTF()
    target = ctypes.create_string_buffer(_LONGEST_TARGET)
    while pdfium.FPDFLink_Enumerate(page, position, link):
        action = pdfium.FPDFLink_GetAction(link)
        if not action or not 0 < pdfium.FPDFAction_GetURIPath(pdf, action, target, len(target)) <= len(target):
            continue
        address = targets.identifying_address(target.value.decode(errors="replace"))
        if address and pdfium.FPDFLink_GetAnnotRect(link, area):
            half_height = abs(area.top - area.bottom) / 2
            x, y = max(area.left, area.right) - 3, (area.top + area.bottom) / 2
            if (index := pdfium.FPDFText_GetCharIndexAtPos(text_page, x, y, 12, half_height)) >= 0:
                yield address, index


def write_targets(passages: Sequence[Passage], links: Sequence[Link]) -> None:
    """Adds to the lines each address that its page does not print, also not broken over the page's end."""
    if not links:
        return
    pages: dict[int, list[SourceLine]] = defaultdict(list)
    for passage in passages:
        for line in passage.lines:
            pages[line.page].append(line)
    printed = {page: targets.letters_of("".join([line.text for line in lines])) for page, lines in pages.items()}
    # A link over two lines has an annotation on each; the last one counts.
    last = {(link.page, link.address): link for link in links}
    for link in sorted(last.values(), key=lambda link: -link.x):
        around = "".join([printed.get(link.page + step, "") for step in (-1, 0, 1)])
        if targets.key_of(link.address) in around:
            continue
        level = [line for line in pages[link.page] if line.left - 1 <= link.x <= line.right + 1]
        nearest = min(level, key=lambda line: abs(line.top + 0.6 * line.size - link.y), default=None)
        if nearest and abs(nearest.top + 0.6 * nearest.size - link.y) < nearest.size:
            _write(nearest, link)


def _write(line: SourceLine, link: Link) -> None:
    """Behind the word that ends nearest to the link, going by the line's average character."""
    text = line.text
    guess = len(_WRITTEN.sub("", text)) * (link.x - line.left) / max(line.right - line.left, 1)
    ends = [at for at, character in enumerate(text) if character == " "]
    if not (ends and wording.ends_in_hyphen(text)):
        ends.append(len(text))
    end = len(text[: min(ends, key=lambda at: abs(at - guess - 1))].rstrip(".,;:"))
    line.text = text[:end] + targets.bracketed(link.address) + text[end:]
