"""The authors that a page prints under or above its title."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from linker.documents import people, wording
from linker.documents.pdf.front_page import FrontPage, letters, overlap, same_size
from linker.documents.pdf.lines import PdfLine
from linker.text import lang

_REACH_BELOW, _REACH_ABOVE = 12, 4  # lines
_OTHER_ROLE = re.compile(lang.any_of("front_matter.other_roles"), re.IGNORECASE)
_TEXT_BEGINS = re.compile(rf"(?:\d\.? )?{lang.any_of('front_matter.text_begins')}\b", re.IGNORECASE)
_LIST_GOES_ON = re.compile(rf"(?:[,;&·•|/]|\b{lang.any_of('words.and')})[\s*∗†‡§¶‖#⁰¹²³⁴⁵⁶⁷⁸⁹a-z,]{{0,3}}$")


@dataclass(frozen=True, slots=True)
class Byline:
    names: tuple[str, ...]  # as printed
    lines: tuple[PdfLine, ...]
    distance: int  # how many lines stand between it and the title


class Bylines:
    """Any capitalised words look like a name, so the rest of the first pages has to bear one out."""

    def __init__(self, pages: Sequence[FrontPage], stated_authors: str) -> None:
        self._pages, self._stated = pages, stated_authors

    def beside(self, title: Sequence[PdfLine], page: FrontPage) -> Byline | None:
        left, right = min(line.left for line in title), max(line.right for line in title)
        # A short title may stand left of a centred name; a narrow column beside the title holds none.
        column = [line for line in page.lines if line.left < max(right, left + 250) and line.right > left]
        below = [line for line in column if line.top > title[-1].top + 1]
        above = [line for line in column if line.top < title[0].top - 1]
        found = [self._first(below, below[:_REACH_BELOW]), self._first(above, above[::-1][:_REACH_ABOVE])]
        # Unknown words in larger type than the title's are a masthead.
        found = [each for each in found if each and (self._is_sure(each.names) or each.lines[0].size <= title[0].size)]
        return min(
            filter(None, found), key=lambda byline: (not self._is_sure(byline.names), byline.distance), default=None
        )

    def is_byline(self, line: PdfLine) -> bool:
        """Running heads do not count here, since they repeat a short title too."""
        return any(map(self._is_certain, people.names_in(_text(line))))

    def _first(self, column: list[PdfLine], nearest: list[PdfLine]) -> Byline | None:
        doubtful, prose = None, 0
        for distance, line in enumerate(nearest):
            if _TEXT_BEGINS.match(line.text) or prose > 4:
                break
            prose += _is_prose(line)
            if not people.names_in(_text(line)):
                continue
            at = column.index(line)
            before = column[at - 1].text if at else ""
            if len(before) < 30 and _OTHER_ROLE.search(before):
                continue
            # Read upwards, the nearest line is the list's last.
            while nearest[0] is not column[0] and at and _is_same_list(column[at - 1], column[at]):
                at -= 1
            lines = self._list(column[at:])
            names = _names(lines)
            if names and (self._is_sure(names) or people.LEAD_IN.match(line.text) or people.LEAD_IN.fullmatch(before)):
                return Byline(names, lines, 0 if people.LEAD_IN.fullmatch(before) else distance)
            if names and distance < 4 and not doubtful and not any(map(self._has_ordinary_word, names)):
                doubtful = Byline(names, lines, distance)
        return doubtful

    def _list(self, column: list[PdfLine]) -> tuple[PdfLine, ...]:
        """The first line, those that it runs on into, and later names in the same type behind their affiliations."""
        lines, skipped = [column[0]], 0
        for line in islice(column, 1, None):
            last, same_type = lines[-1], same_size(lines[0], line) and lines[0].bold == line.bold
            if not (same_type or overlap(lines[0], line)):
                continue  # a sidebar's
            if _TEXT_BEGINS.match(line.text) or _OTHER_ROLE.search(line.text) or skipped > 7:
                break
            is_next = not skipped and line.top - last.top < 2.2 * lines[0].size
            names = people.names_in(_text(line))
            if is_next and _runs_on(last, line, same_type):
                lines.append(line)
            elif (
                same_type
                and names
                and (self._is_sure(names) or (not skipped and not self._has_ordinary_word(names[0])))
            ):
                lines.append(line)
                skipped = 0
            else:
                skipped += 4 if _is_prose(line) else 1
        return tuple(lines)

    def _is_sure(self, names: Sequence[str]) -> bool:
        return any(map(self._is_certain, names)) or any(
            letters(name.split()[-1]) in self._heads and not self._has_ordinary_word(name) for name in names
        )

    def _is_certain(self, name: str) -> bool:
        family = letters(name.split()[-1])
        has_initial = re.search(r" [A-Z]\. ", name) is not None
        return people.has_known_beginning(name) or has_initial or (len(family) > 2 and family in self._addresses)

    def _has_ordinary_word(self, name: str) -> bool:
        return any(len(word) > 2 and not word.islower() and word.lower() in self._words for word in name.split())

    @cached_property
    def _words(self) -> set[str]:
        return {word for page in self._pages for line in page.lines for word in line.text.split()}

    @cached_property
    def _addresses(self) -> str:
        lines = (line.text for page in self._pages for line in page.lines if "@" in line.text)
        return " ".join(letters(name) for text in lines for name in re.findall(r"(?<!\S)\S+(?=@)", text))

    @cached_property
    def _heads(self) -> set[str]:
        heads = [line.text for page in self._pages[1:] for line in page.margins if not _is_prose(line)]
        return set(map(letters, re.split(r"[\s/,;:]", " ".join([self._stated, *heads]))))


def _text(line: PdfLine) -> str:
    """A wide gap divides names as a comma does, unless all of the line's spaces are wide."""
    pieces = [piece.text for piece in line.pieces]
    return ", ".join(pieces) if pieces and " " in pieces[0] and not any(map(_is_word, pieces)) else line.text


def _is_word(text: str) -> bool:
    return len(text) > 1 and text.replace(".", "").isalpha()


def _is_prose(line: PdfLine) -> bool:
    words = line.text.split()
    return len(words) > 8 and sum(map(str.islower, words)) > 0.45 * len(words) and not people.names_in(line.text)


def _is_same_list(line: PdfLine, following: PdfLine) -> bool:
    is_near = following.top - line.top < 2.2 * line.size
    return is_near and same_size(line, following) and bool(people.names_in(_text(line)))


def _runs_on(last: PdfLine, line: PdfLine, same_type: bool) -> bool:
    before, after = people.parts(_text(last)), people.parts(_text(line))
    if not before or not after or people.INSTITUTION.search(after[0]) or _is_prose(line):
        return False
    if _LIST_GOES_ON.search(last.text) or wording.ends_in_hyphen(last.text) or " " not in before[-1]:
        return same_type or any(map(people.is_name, after))
    return len(before) > 1 and (same_type or len(after) > 2) and all(map(people.is_name, after[1:-1] or after[-1:]))


def _names(lines: Sequence[PdfLine]) -> tuple[str, ...]:
    """A line's end divides two names, unless it leaves a part of one on either side."""
    texts = [_text(lines[0])]
    for line in lines[1:]:
        before, after = people.parts(texts[-1]), people.parts(_text(line))
        if wording.ends_in_hyphen(texts[-1]):
            texts[-1] = texts[-1][: -1 if line.text[0].islower() else None] + _text(line)
        elif texts[-1].endswith(before[-1]) and not (people.is_name(before[-1]) and people.is_name(after[0])):
            texts[-1] += " " + _text(line)
        else:
            texts.append(_text(line))
    return tuple(dict.fromkeys(name for text in texts for name in people.names_in(text)))
