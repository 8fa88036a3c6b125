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
_INITIALS = re.compile(r"\b[A-Z]{1,3}\b")


def with_organisations(references: Sequence[Reference]) -> list[Reference]:
    names = [_plain_name(reference) for reference in references]
    people = sum(
        bool(each.authors and each.authors[0].given and not name) for each, name in zip(references, names, strict=True)
    )
    if people < max(_LEAST_PEOPLE, 1.5 * sum(map(bool, names))):
        return list(references)
    return [
        replace(reference, authors=(Person(name),)) if name and not _SEVERAL.search(name) else reference
        for reference, name in zip(references, names, strict=True)
    ]


def _plain_name(reference: Reference) -> str:
    """The authors as printed, if the first one reads "Given Family" without initials."""
    if not reference.authors or not (first := reference.authors[0]).given or _INITIALS.search(first.given):
        return ""
    start = reference.text.find(f"{first.given} {first.family}", 0, 120)
    last = reference.authors[-1].family
    end = reference.text.find(last, start)
    if start < 0 or end < 0 or any(map(str.isalpha, reference.text[:start])):
        return ""
    end += len(last)
    return reference.text[start:end] if not _AND_OTHERS.match(reference.text, end) else ""
