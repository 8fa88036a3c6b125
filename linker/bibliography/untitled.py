"""The styles of physics, chemistry and astronomy, which cite an article by its authors and journal, without a title.

The field model has seen too few of them, and would make a title of the journal's first words.
"""

import re

from linker.bibliography.identifiers import find_doi, find_url
from linker.bibliography.model import Person, Reference, ReferenceKind
from linker.bibliography.names import split_names
from linker.bibliography.vocabulary import PARTICLE
from linker.text import lang
from linker.text.years import CITED_YEAR

_CAPITAL = "[A-ZÀ-ÞĀ-Ž]"
_INITIALS = rf"{_CAPITAL}\.(?:[ -]{{0,2}}{_CAPITAL}\.){{0,3}}"
_FAMILY = rf"(?:(?i:{'|'.join(sorted(PARTICLE))}) ){{0,2}}{_CAPITAL}[\w'’-]+"
_AND = rf"(?:{lang.any_of('words.and')}|&)"
# "et al.", and the name of their collaboration in brackets.
_OTHERS = rf"(?:[,;]? {lang.any_of('editions.and_others')})?(?: [(\[][^\d()\[\]]{{3,60}}[)\]])?"
_BETWEEN = rf"(?:[,;] (?:{_AND} )?| {_AND} )"
_GIVEN_FIRST = rf"{_INITIALS} ?{_FAMILY}(?:,? [JS]r\.| {_FAMILY})?"
_FAMILY_FIRST = rf"{_FAMILY}(?: {_FAMILY})?, {_INITIALS}"
# Capitalised words, of which only abbreviations end in a full stop.
_WORD = rf"(?:{_CAPITAL}[^\W\d_]{{0,8}}\.|{_CAPITAL}(?:[^\W\d_]|&)*|\({_CAPITAL}\w+\.?\))"
_JOURNAL = rf"(?P<source>{_WORD}(?:(?:(?<=\.)|:? | (?:{_AND}|{lang.any_of('references.dangling')}) ){_WORD}){{0,7}}?)"
_PAGES = r"(?P<pages>[A-Za-z]?\d+(?: ?[-–−] ?[A-Za-z]?\d+)?)(?:\.e\d+)?"
_VOLUME = r"(?P<volume>[A-Z]?\d{1,4})(?: ?\((?P<issue>[\d–-]{1,5})\))?"
_YEAR = rf"(?P<year>{CITED_YEAR})[a-z]?"
_NAMES_GIVEN_FIRST = rf"(?P<names>{_GIVEN_FIRST}(?:{_BETWEEN}{_GIVEN_FIRST})*+{_OTHERS})"
_NAMES_FAMILY_FIRST = rf"(?P<names>{_FAMILY_FIRST}(?:{_BETWEEN}{_FAMILY_FIRST})*{_OTHERS})"
# With bare initials, a full stop inside the journal's name would rather end a title of one word.
_BARE = rf"{_FAMILY}(?: {_FAMILY})? {_CAPITAL}(?:[ -]?{_CAPITAL}){{0,2}}\b"
_NAMES_BARE = rf"(?P<names>{_BARE}(?:{_BETWEEN}{_BARE})*{_OTHERS})"
_BARE_JOURNAL = rf"(?P<source>{_CAPITAL}[^\W\d_]*(?: {_CAPITAL}[^\W\d_]*){{0,7}})"
_STYLES = [
    rf"{style}(?![\w–-])"
    for style in (
        rf"{_NAMES_GIVEN_FIRST}[,:]? {_JOURNAL},? {_VOLUME}[,:] ?{_PAGES},? \({_YEAR}\)",
        rf"{_NAMES_GIVEN_FIRST}[,:]? {_JOURNAL},? {_VOLUME} \({_YEAR}\),? {_PAGES}",
        rf"{_NAMES_GIVEN_FIRST}[,:]? {_JOURNAL},? {_YEAR}[,;] ?{_VOLUME}[,:] ?{_PAGES}",
        rf"{_NAMES_FAMILY_FIRST},? {_JOURNAL},? {_YEAR}, {_VOLUME}, {_PAGES}",
        rf"{_NAMES_FAMILY_FIRST},? {_JOURNAL},? {_VOLUME}, {_PAGES} \({_YEAR}\)",
        rf"{_NAMES_FAMILY_FIRST},? {_YEAR}, {_JOURNAL}, {_VOLUME}, {_PAGES}",
        rf"{_NAMES_BARE}[.:]? {_BARE_JOURNAL}\.? {_YEAR}; ?{_VOLUME}: ?{_PAGES}",
        rf"{_NAMES_BARE} \({_YEAR}\) {_BARE_JOURNAL} {_VOLUME}: ?{_PAGES}",
        rf"{_NAMES_BARE} {_YEAR} {_JOURNAL} {_VOLUME} {_PAGES}",
    )
]
# Most references fail this at once, and the styles, which are slow to compile, are then never needed.
_HAS_NO_TITLE = re.compile(r"(?:(?! [a-zäöü]{4})[^\d\"“„»])+\d+(?:(?! [a-zäöü]{3})[^\d\"“„»]){1,60}\d")
_LONGEST = 600  # characters


def leading_names(text: str) -> tuple[Person, ...]:
    """Those with the initials first: "A. K. Roe et al."."""
    found = re.match(_NAMES_GIVEN_FIRST, text)
    return split_names(found["names"]) if found else ()


def parse_untitled(text: str) -> Reference | None:
    if not _HAS_NO_TITLE.match(text):
        return None
    found = next(filter(None, (re.match(style, text[:_LONGEST]) for style in _STYLES)), None)
    if not found:
        return None
    names, source = found["names"], found["source"]
    if names.endswith(". J.") and found.end("names") + 1 == found.start("source") and "J." not in source:
        names, source = names.removesuffix(" J."), f"J. {source}"  # "Roe, A. J. Am. Chem. Soc."
    return Reference(
        text,
        end=len(text),
        authors=split_names(names.partition(" [")[0]),
        year=found["year"],
        source=source,
        volume=found["volume"],
        issue=found["issue"] or "",
        pages=re.sub(r" ?[–−-] ?", "-", found["pages"]),
        doi=find_doi(text),
        url=find_url(text),
        kind=ReferenceKind.ARTICLE,
    )
