"""References that lean on an earlier one: "ders.", "ebd.", "ibid.", "a. a. O." and a dash for the same author."""

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from linker.bibliography.fields import parse_fields
from linker.bibliography.model import Person, Reference
from linker.bibliography.tagger import Tagger
from linker.text import lang
from linker.text.spelling import fold_case

_SAME = lang.any_of("references.same_author")
_SAME_AUTHOR = re.compile(rf"(?:{_SAME}|[-–—―_‒−⸺⸻]+(?: [-–—―_]+)*\.?)\s*", re.IGNORECASE)
_SAME_EDITOR = re.compile(rf"\b{lang.any_of('reference_kinds.in')}:? ({_SAME})", re.IGNORECASE)
_SAME_WORK = re.compile(rf"{lang.any_of('references.same_work')}\b", re.IGNORECASE)
_CITED_ABOVE = re.compile(lang.any_of("references.cited_above"))
_PAGES = re.compile(rf"(?:\b{lang.any_of('references.page_marks')}|^\w+\.?[,:]) ?(\d+(?: ?[-–] ?\d+)?)")
_BULLET = re.compile(r"[-–—]\s+(?=[^\W\d_])")
# Any other bullet, a key such as "[CARR91]", and an endnote's "Vgl. dazu".
_LEAD = re.compile(
    r"[•·▪■●◦*]\s*|\[[^\W\d_]+\+? ?\d{2,4}[a-z]?\] (?=[A-Z])"
    rf"|{lang.any_of('references.see')} (?:{lang.any_of('references.see_also')} )*"
)
# Stands in for the names left out, so that the field model sees an entry of the usual form.
_SOMEONE = "Name, N."


def parse_in_order(texts: Iterable[str], tagger: Tagger) -> list[Reference]:
    texts = list(texts)
    bulleted = sum(bool(_BULLET.match(text)) for text in texts) > 0.8 * len(texts)
    references: list[Reference] = []
    by_family: dict[str, Reference] = {}
    for text in texts:
        own = _BULLET.sub("", text, count=1) if bulleted and _BULLET.match(text) else text
        own = own[lead.end() :] if (lead := _LEAD.match(own)) else own
        reference = _parse(own, references[-1] if references else None, by_family, tagger)
        references.append(replace(reference, text=text, end=len(text)))
        if reference.title and (people := reference.authors or reference.editors):
            by_family[fold_case(people[0].family)] = reference
    return references


def _without_stand_in(reference: Reference, text: str) -> Reference:
    """After a bare "Ders." the field model may take the stand-in for a title."""
    fields = {name: getattr(reference, name) for name in ("title", "source", "publisher", "place")}
    emptied: dict[str, Any] = {name: "" for name, value in fields.items() if value not in text}
    return replace(reference, **emptied)


def _parse(text: str, last: Reference | None, by_family: dict[str, Reference], tagger: Tagger) -> Reference:
    if _SAME_WORK.match(text):
        return _again(last, text) if last else Reference(text)
    if above := _CITED_ABOVE.search(text):
        words = re.findall(r"[^\W\d_][\w'’-]+", text[: above.start()])
        if earlier := next((by_family[fold_case(word)] for word in words if fold_case(word) in by_family), None):
            return _again(earlier, text)
    printed = text
    if same := _SAME_AUTHOR.match(text):
        reference = parse_fields(f"{_SOMEONE} {text[same.end() :]}", tagger)
        people = (last.authors or last.editors) if last else ()
        reference = replace(
            reference, authors=_filled(reference.authors, people), editors=_filled(reference.editors, people)
        )
        text = reference.text
    else:
        reference = parse_fields(text, tagger)
    if editor := _SAME_EDITOR.search(text):
        whole = parse_fields(f"{text[: editor.start(1)]}{_SOMEONE}{text[editor.end(1) :]}", tagger)
        editors = _filled(whole.editors, reference.authors) or reference.authors
        reference = replace(whole, authors=reference.authors, editors=editors)
    return _without_stand_in(reference, printed) if same or editor else reference


def _filled(parsed: tuple[Person, ...], people: tuple[Person, ...]) -> tuple[Person, ...]:
    return (*people, *parsed[1:]) if parsed and parsed[0].family == "Name" else parsed


def _again(earlier: Reference, text: str) -> Reference:
    pages = _PAGES.search(text)
    return replace(earlier, pages=re.sub(r" ?[-–] ?", "-", pages[1])) if pages else earlier
