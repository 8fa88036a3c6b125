"""A line that says where a paper appeared, such as "Sample Review 12 (2011) 3: 45-67"."""

import re
from dataclasses import dataclass

from linker.text import lang
from linker.text.years import MODERN_YEAR, whole_number

_YEAR = rf"(?P<year>{whole_number(MODERN_YEAR)})"
_VOLUME = r"(?<![\d/.–-])(?P<volume>\d{1,4})"
_ISSUE = r"(?P<issue>\d{1,4}(?:[/–-]\d{1,2})?)(?!\d)"
_PAGES = r"(?P<pages>[eS]?\d{1,6}(?: ?[–-] ?[eS]?\d{1,5})?)"
_RANGE = r"(?P<pages>[eS]?\d{1,5} ?[–-] ?[eS]?\d{1,5})(?!\d)"
_PAGE_WORD = rf"\b{lang.any_of('front_matter.pages')}\.? ?"
_VOLUME_WORD = rf"(?i:{lang.any_of('front_matter.volume')})"
# The forms that need no word such as "Vol.", the most telling first.
_FORMS = [
    re.compile(form)
    for form in (
        rf"{_YEAR} ?; ?{_VOLUME} ?(?:\({_ISSUE}\))? ?: ?{_PAGES}",  # 2020;32(2):81-89
        rf"{_VOLUME} ?\({_YEAR}\),? ?{_ISSUE}[:,] ?(?:{_PAGE_WORD})?{_RANGE}",  # 41 (2006) 2: 273-284
        rf"{_VOLUME}(?:/{_ISSUE})? ?\({_YEAR}\)[,:]? (?:{_PAGE_WORD})?(?:{_RANGE}|\d{{5,}})",  # 17 (2008) 461-472
        rf"\({_YEAR}\),? {_VOLUME} ?(?:\({_ISSUE}\))?[:,] ?{_PAGES}",  # (2021) 47:897-910
        rf"{_VOLUME} ?(?:\({_ISSUE}\))?[,:] ?{_PAGES} \({_YEAR}\)",  # 378, 909-915 (2022)
        rf"{_VOLUME} ?\({_YEAR}\),? ?{_ISSUE}",  # 32 (2003) 4
        rf"{_YEAR}, {_VOLUME} ?(?:\({_ISSUE}\))?[,:] ?{_PAGES}",  # 2020, 17, 1234
        rf"{_VOLUME}(?:\.{_YEAR})? ?\({_ISSUE}\)[,:]? ?{_RANGE}",  # 5(2), 111-133
    )
]
_NAMED = {
    "volume": re.compile(
        rf"\b{_VOLUME_WORD}\b\.? ?(\d{{1,3}})\b(?!/)|\b(\d{{1,3}})\.? ?{_VOLUME_WORD}\b(?!\.? ?\d{{1,3}}\b)"
    ),
    "issue": re.compile(rf"\b(?i:{lang.any_of('front_matter.issue')})\b\.? ?(\d{{1,4}})\b"),
    "pages": re.compile(rf"(?:{_PAGE_WORD}|[:,] ?)(?!{MODERN_YEAR}[–-]{MODERN_YEAR})(\d{{1,5}} ?[–-] ?\d{{1,5}})\b"),
}
_ISSUE_OF_YEAR = [
    re.compile(rf"(?<![\d/.])(?P<issue>\d\d?) ?[/|·] ?{_YEAR}(?!/)"),
    re.compile(rf"(?<![\d/]){_YEAR} ?[/|] ?(?P<issue>\d)(?![\d/])"),
    re.compile(rf"(?<=[A-Z])[ -](?P<issue>\d\d?)-{_YEAR}$"),
]
_ANY_YEAR = re.compile(rf"(?<![\d/.]\d[–-]){_YEAR}(?![–-]\d{{3}})")
_ADDRESSES = re.compile(r"(?i:https?://|www\.|doi:? ?10\.|urn:)\S+|\b(?:e-?)?ISSN\W{0,3}\d{4} ?[–-] ?\d{3}[\dX]")
_BEFORE_NAME = re.compile(r"^.*(?:\bet al\b\.?|©|\bIn:)|^[\W\d]+")
_DATE = re.compile(rf"\b(?:\d\d?\.? )?{lang.any_of('front_matter.months')}\b")
_SMALL_WORDS = lang.keys_by_entry("front_matter.small_words")
_LONGEST_NAME = 110


@dataclass(frozen=True, slots=True)
class Issue:
    container: str = ""
    year: int | None = None
    volume: str = ""
    issue: str = ""
    pages: str = ""


def without_addresses(text: str) -> str:
    """A DOI, a web address or an ISSN may hold what looks like a year."""
    return _ADDRESSES.sub("", text)


def read_issue(text: str) -> Issue | None:
    text = without_addresses(text)
    named = {field: found for field, pattern in _NAMED.items() if (found := pattern.search(text))}
    form = next(filter(None, (pattern.search(text) for pattern in (*_FORMS, *_ISSUE_OF_YEAR))), None)
    if not form and not named.keys() & {"volume", "issue"}:
        return None
    fields = {field: value for field, value in (form.groupdict() if form else {}).items() if value}
    fields |= {
        field: found[found.lastindex or 0] for field, found in named.items() if field != "pages" or field not in fields
    }
    year = _ANY_YEAR.search(text)
    start = min(found.start() for found in (form, year, _DATE.search(text), *named.values()) if found)
    return Issue(
        container=_container(text[:start]),
        year=int(fields["year"]) if "year" in fields else int(year[0]) if year else None,
        volume=fields.get("volume", ""),
        issue=fields.get("issue", ""),
        pages=re.sub(r" ?[–-] ?", "–", fields.get("pages", "")),
    )


def _container(text: str) -> str:
    name = _BEFORE_NAME.sub("", _BEFORE_NAME.sub("", text)).rstrip(" ,;:(|·•–—-")
    if name.count(".") == 1:
        name = name.removesuffix(".")  # no abbreviation's
    is_name = 2 < len(name) <= _LONGEST_NAME and name.count("(") == name.count(")") and not re.search(r"\d", name)
    return name if is_name and name.partition(" ")[0] not in _SMALL_WORDS else ""
