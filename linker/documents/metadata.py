"""Makes sense of the titles, names and dates that files state about themselves."""

import re
from dataclasses import replace

from linker.documents import wording
from linker.documents.cleaning import clean
from linker.documents.model import BlockKind, Document
from linker.text import lang
from linker.text.years import FILE_YEAR, whole_number

_FILE_NAME = re.compile(
    r"^Microsoft (?:Word|PowerPoint)|\.(?:docx?|rtf|pdf|odt|indd|qx[dp]|p65|pmd|dvi|tex|html?|txt)$|^\S*[_\\]\S*$"
    rf"|^{lang.any_of('documents.no_titles')}(?: ?\d*| {lang.any_of('documents.after_no_title')})$",
    re.IGNORECASE,
)
_ACCOUNT = re.compile(lang.any_of("documents.no_authors"), re.IGNORECASE)
_BETWEEN_AUTHORS = re.compile(rf";| (?:{lang.any_of('words.and')}|&|/) ")
_DOI = re.compile(r"\b10\.\d{4,9}/[^\s\"]*[\w)]")
_YEAR = re.compile(whole_number(FILE_YEAR))
_LONGEST_TITLE = 500


def plausible_title(title: str) -> str:
    title = clean(title)
    return "" if len(title) > _LONGEST_TITLE or _FILE_NAME.search(title) or not any(map(str.isalpha, title)) else title


def split_authors(names: str) -> tuple[str, ...]:
    """Splits "Roe, Ann; Doe, Jo" and "Ann Roe, Jo Doe and Al Poe"."""
    authors = []
    for part in _BETWEEN_AUTHORS.split(clean(names)):
        between_commas = [name.strip() for name in part.split(",")]
        several = ";" not in names and all(" " in name and not name.endswith(".") for name in between_commas if name)
        authors += between_commas if several else [part.strip(" ,")]
    return tuple(name for name in authors if name and not _ACCOUNT.fullmatch(name))


def find_doi(text: str) -> str:
    found = _DOI.search(text)
    return found[0] if found else ""


def find_year(text: str) -> int | None:
    found = _YEAR.search(text)
    return int(found[0]) if found else None


def page_range(first: str, last: str) -> str:
    return f"{first}–{last}" if first and last and first != last else first


def first_heading(document: Document) -> Document:
    """Gives a paper without a stated title the heading that it opens with, unless that is a section's."""
    if document.metadata.title or not document.blocks or document.blocks[0].kind is not BlockKind.HEADING:
        return document
    heading = document.text[: document.blocks[0].end]
    if wording.is_section_name(heading) or wording.numbered_level(heading):
        return document
    return replace(document, metadata=replace(document.metadata, title=plausible_title(heading.rstrip("*⁰¹²³⁴⁵⁶⁷⁸⁹"))))
