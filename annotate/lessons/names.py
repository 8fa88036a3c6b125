"""The name in a quoted mention."""

import re

from linker.text import lang
from linker.text.dois import clean_doi
from linker.text.years import EDITION_YEAR

_YEAR = rf"{EDITION_YEAR}(?:\s*[-–/]\s*\d{{2,4}})?"
_BEFORE_NAME = re.compile(rf"^(?:\W|(?:{lang.any_of('cues.definite')})\s|{_YEAR})+", re.IGNORECASE)
_AFTER_NAME = re.compile(rf"(?:[\s,.;:\"'“”„(\-–⁰¹²³⁴⁵⁶⁷⁸⁹]|\({_YEAR}\)|{_YEAR})+$")
_NAME_LENGTHS = range(3, 151)


def name_in(quote: str) -> str:
    """The quote without its article, years and punctuation; empty if no name is left."""
    name = _AFTER_NAME.sub("", _BEFORE_NAME.sub("", " ".join(quote.split())))
    return name if len(name) in _NAME_LENGTHS and any(map(str.isalpha, name)) and not clean_doi(name) else ""
