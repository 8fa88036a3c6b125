"""What is known about lists and too rare in the labelled papers for the trees to learn. It shifts their log odds."""

import re

import numpy as np

from linker.bibliography.headings import Heading
from linker.bibliography.line_features import gaps_above
from linker.bibliography.lines import Column, Flags, Indexes, Lines
from linker.bibliography.vocabulary import ACCESS
from linker.bibliography.windows import last_marked, shifted
from linker.documents.model import BlockKind
from linker.text import lang
from linker.text.spelling import fold_case

_UNDER_HEADING = {Heading.REFERENCES: 1.0, Heading.CONTENTS: -5.0}
_HEADING_REACH = 60  # lines
_AUTHORS_NOTE = -10.0
_LONGEST_NOTE = 12  # lines
_BIOGRAPHICAL = re.compile(rf"\w@\w|\bTel[.:]|{lang.any_of('references.biography')}")
_ADDRESS = re.compile(r"<?(?:https?://|www\.)")
_NAMED_ADDRESS = re.compile(rf"([A-ZÄÖÜ]\w+)\b.*[:,.] {_ADDRESS.pattern}")
_INDENTED = 0.7  # characters


def by_headings(lines: Lines) -> Column:
    headings = np.array(lines.headings)
    last = last_marked((headings > 0) | lines.of_kind(BlockKind.HEADING))
    near = (last >= 0) & (np.arange(len(lines)) - last < _HEADING_REACH)
    weights: Column = np.array([_UNDER_HEADING.get(heading, 0.0) for heading in Heading])[headings[last]]
    return near * weights


def by_biography(lines: Lines, candidates: Flags) -> Column:
    """An author's note has names, years and places as a reference does, and often no heading."""
    shifts = np.zeros(len(lines))
    for block in np.unique(lines.block[candidates]).tolist():
        first, stop = np.searchsorted(lines.block, [block, block + 1])
        if stop - first <= _LONGEST_NOTE and len(_BIOGRAPHICAL.findall(" ".join(lines.texts[first:stop]))) > 1:
            shifts[first:stop] = _AUTHORS_NOTE
    return shifts


def is_page_furniture(lines: Lines) -> Flags:
    """A page number, or a running head in capitals, that the reader kept because it saw too few of them."""
    gaps = gaps_above(lines)
    top, foot = lines.page != shifted(lines.page, -1, 1), lines.page != shifted(lines.page, 1, lines.page[-1])
    furniture = np.zeros(len(lines), dtype=bool)
    for index in np.flatnonzero((top & (shifted(gaps, 1) > 1.7)) | (foot & (gaps > 1.7))).tolist():
        text = lines.texts[index]
        furniture[index] = text.isdecimal() or (text.isupper() and not set(text) & set(".,("))
    return furniture


def opens_web_entry(lines: Lines, members: Indexes, indent: Column, begins: Flags) -> Flags:
    """A name and an address, with no year or initials: at a hanging list's margin, or after another address."""
    most_further_lines = 0.8 * (~begins).sum()
    hangs = most_further_lines > 2 and (indent[~begins] > _INDENTED).sum() > most_further_lines
    opens = np.zeros(len(members), dtype=bool)
    for at in (np.flatnonzero(indent[1:] < _INDENTED) + 1).tolist():
        named = _NAMED_ADDRESS.match(lines.texts[members[at]])
        if named and fold_case(named[1]) not in ACCESS:
            opens[at] = hangs or bool(_ADDRESS.match(lines.texts[members[at - 1]].rpartition(" ")[2]))
    return opens
