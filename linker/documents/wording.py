"""What a line's own words say about its part in the paper."""

import re

from linker.text import lang

_SENTENCE_END = re.compile(r"[.!?:…][\"'”“’»«)\]]*[⁰¹²³⁴⁵⁶⁷⁸⁹,*]*$|[a-zäöüß)][.!?]\d{1,2}$")
_CAPTION = re.compile(
    rf"{lang.any_of('documents.captions')}"
    r" ?(?:[A-Z][.-]?)?(?:\d{1,3}(?:[.-]\d{1,2})*[a-z]?|[IVX]{1,4})(?: ?[:.–—-](?!\d)|$| (?=[A-ZÄÖÜ(]))"
)
_FIGURE_CAPTION = re.compile(lang.any_of("documents.figure_captions"), re.IGNORECASE)
_SOURCE_NOTE = re.compile(rf"\(?{lang.any_of('documents.source_notes')} ?: ?\S", re.IGNORECASE)
_BULLET = re.compile(r"[•●▪■◦○‣►▶➢□♦◆\ue000-\uf8ff]|[-–—*·] ")
_ENUMERATOR = re.compile(r"(?:\[\d{1,3}\]|\(?(?:\d{1,2}|[a-z]|[ivx]{2,4})\)|\d{1,3}\.) ")
_NUMBERED_HEADING = re.compile(r"(\d{1,2}(?:\.\d{1,2}){0,4}|[IVX]{1,4}(?=\.))\.? +[\"„“»]?[A-ZÄÖÜ][^\W\d]")
_SECTION = re.compile(rf"{lang.any_of('documents.sections')}:?", re.IGNORECASE)
_DATA_STATEMENT = re.compile(lang.any_of("documents.data_statements"), re.IGNORECASE)
_BIBLIOGRAPHY = re.compile(rf"[\W\d]*{lang.any_of('documents.bibliographies')}[\W\d]*", re.IGNORECASE)
LONGEST_HEADING = 200


def ends_sentence(text: str) -> bool:
    return bool(_SENTENCE_END.search(text[-12:]))


def runs_on(line: str, following: str) -> bool:
    """Whether the words leave no doubt that the sentence continues."""
    return following[0].islower() and not ends_sentence(line) and not starts_item(following)


def ends_in_hyphen(text: str) -> bool:
    return text[-1] == "-" and text[-2:-1].isalpha()


def is_caption(text: str) -> bool:
    return bool(_CAPTION.match(text))


def is_figure_caption(text: str) -> bool:
    return bool(_FIGURE_CAPTION.match(text)) and is_caption(text)


def is_source_note(text: str) -> bool:
    return bool(_SOURCE_NOTE.match(text))


def starts_with_bullet(text: str) -> bool:
    return bool(_BULLET.match(text))


def starts_item(text: str) -> bool:
    return bool(_BULLET.match(text) or _ENUMERATOR.match(text))


def is_section_name(text: str) -> bool:
    return text[0].isupper() and bool(_SECTION.fullmatch(text))


def names_data_statement(text: str) -> bool:
    return bool(_DATA_STATEMENT.search(text))


def names_bibliography(text: str) -> bool:
    return len(text) < 60 and bool(_BIBLIOGRAPHY.fullmatch(text))


def numbered_level(text: str) -> int:
    """2 for "3.1 Daten"; 0 if the text is not numbered as a heading is."""
    found = _NUMBERED_HEADING.match(text)
    return found[1].count(".") + 1 if found else 0


def could_be_heading(text: str) -> bool:
    letters = sum(map(str.isalpha, text[:LONGEST_HEADING]))
    return (
        len(text) <= LONGEST_HEADING
        and letters >= max(3, len(text) * 0.55)
        and not text[0].islower()
        and text[-1] not in ",;"
        and not starts_with_bullet(text)
    )
