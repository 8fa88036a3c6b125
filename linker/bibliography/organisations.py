"""Authors that are organisations, told by the habit of their list.

"Harbour Technologies" could be a person. It is none in a list that gives people initials, or their family names first.
"""

import re
from collections.abc import Sequence
from dataclasses import replace

from linker.bibliography.model import Person, Reference
from linker.text import lang

_LEAST_PEOPLE = 3
_SEVERAL = re.compile("[,;/.]")
_AND_OTHERS = re.compile(rf",? {lang.any_of('editions.and_others')}")
_WORD = re.compile(r"[^\W\d_]")
_INITIALS = re.compile(r"\b[A-Z]{1,3}\b")


def with_organisations(references: Sequence[Reference]) -> list[Reference]:
    names = [_plain_name(reference) for reference in references]
    people = sum(map(_shows_a_person, references))
    if people < max(_LEAST_PEOPLE, 1.5 * sum(map(bool, names))):
        return list(references)
    return [
        replace(reference, authors=(Person(name),)) if name and not _SEVERAL.search(name) else reference
        for reference, name in zip(references, names, strict=True)
    ]


def _shows_a_person(reference: Reference) -> bool:
    first = reference.authors[0] if reference.authors else Person("")
    is_printed = bool(first.given) and first.family in reference.text[:60]
    return is_printed and (bool(_INITIALS.search(first.given)) or f"{first.family}, {first.given}" in reference.text)


def _plain_name(reference: Reference) -> str:
    """The authors as printed, if the first one reads "Given Family" without initials."""
    if not reference.authors or not (first := reference.authors[0]).given or _INITIALS.search(first.given):
        return ""
    start = reference.text.find(f"{first.given} {first.family}", 0, 120)
    last = f" {reference.authors[-1].family}"
    end = reference.text.find(last, start)
    if start < 0 or end < 0 or _WORD.search(reference.text, 0, start) or first.given[0].islower():
        return ""
    end += len(last)
    return reference.text[start:end] if not _AND_OTHERS.match(reference.text, end) else ""
