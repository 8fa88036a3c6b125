"""Headings that open or close a list. They are evidence for the line model, never a rule."""

import re
from enum import IntEnum

from linker.text import lang


class Heading(IntEnum):
    NONE = 0
    REFERENCES = 1
    NOTES = 2
    CONTENTS = 3  # and other lists that are no bibliography
    BACK_MATTER = 4


_NUMBER = r"\W*(?:(?:[\dIVX]+|[A-Z])(?:\.\d+)*[.):]?\s+|\d+\.?)?"
_PATTERNS = {
    Heading.REFERENCES: rf"(?:\w+ ){{0,2}}{lang.any_of('references.list_headings')}"
    rf"(?:-? (?:{lang.any_of('words.and')}|&) \w+| {lang.any_of('references.after_list_heading')})?",
    Heading.NOTES: lang.any_of("references.note_headings"),
    Heading.CONTENTS: lang.any_of("references.contents_headings"),
    Heading.BACK_MATTER: lang.any_of("references.back_matter_headings", "references.authors_headings"),
}
_HEADING = re.compile(
    _NUMBER
    + "(?:"
    + "|".join(f"(?P<{kind.name}>{pattern})" for kind, pattern in _PATTERNS.items())
    + r")[\W¹²³\d]{0,3}",
    re.IGNORECASE,
)
_LETTER_SPACED = re.compile(r"(?:\w ){4,}\w")
_LONGEST = 60


def classify_heading(text: str) -> Heading:
    if len(text) > _LONGEST or text[:1].islower():
        return Heading.NONE
    match = _HEADING.fullmatch(text.replace(" ", "") if _LETTER_SPACED.fullmatch(text) else text)
    return Heading[match.lastgroup] if match and match.lastgroup else Heading.NONE
