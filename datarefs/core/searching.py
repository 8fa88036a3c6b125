"""Searches columns that have no folded copy, as the admin's lists do.

It finds what `linker.text.spelling.search_spellings` makes alike, but by a regular expression for the text as written.
"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable

from django.contrib import admin
from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.utils.text import smart_split

MOST_TERMS = 30
LONGEST_TERM = 100

_MARKS = "[\u0300-\u036f]*"
_SPELT_OUT = {"ae": "äÄ", "oe": "öÖ", "ue": "üÜ", "ss": "ßẞ"}
_UNIT = re.compile("|".join([*_SPELT_OUT, "."]), re.DOTALL)


def _accented_letters() -> dict[str, str]:
    letters = defaultdict(str, {"o": "øØ", "l": "łŁ"})
    for letter in map(chr, range(0xC0, 0x250)):
        if (base := unicodedata.normalize("NFD", letter)[0]).isascii():
            letters[base.lower()] += letter
    return dict(letters)


_ACCENTED = _accented_letters()
_PLAIN = {letter: base for base, letters in _ACCENTED.items() for letter in letters}


def _one_of(letters: str) -> str:
    """SQLite keeps JSON with its non-ASCII letters escaped."""
    escaped = "|".join(f"{ord(letter):04x}" for letter in letters if not letter.isascii())
    return rf"(?:[{re.escape(letters)}]|\\u(?:{escaped}))" if escaped else re.escape(letters)


def _letter_pattern(letter: str) -> str:
    base = _PLAIN.get(letter, letter)
    return _one_of(base + _ACCENTED.get(base, "")) + _MARKS


def _unit_pattern(unit: str) -> str:
    letters = "".join(map(_letter_pattern, unit))
    if special := _SPELT_OUT.get(unit):
        forms = dict.fromkeys([letters, _one_of(special), unicodedata.normalize("NFD", special[0])])
        return f"(?:{'|'.join(forms)})"
    return f"{letters}e?" if unit in "äöü" else letters


def holding(term: str, fields: Iterable[str]) -> Q:
    """Rows that have the term in any of these fields, whatever its case, accents and spelling of umlauts."""
    units = _UNIT.findall(unicodedata.normalize("NFC", term[:LONGEST_TERM].casefold()))
    pattern = "".join(map(_unit_pattern, units))
    return Q(*(Q(**{f"{field}__iregex": pattern}) for field in fields), _connector=Q.OR)


class SearchingAdmin(admin.ModelAdmin):
    """Django's own search minds accents, and with SQLite also the case of all but ASCII letters."""

    def get_search_results(self, request: HttpRequest, queryset: QuerySet, search_term: str) -> tuple[QuerySet, bool]:
        terms = [term.strip("\"'") for term in smart_split(search_term)][:MOST_TERMS]
        return queryset.filter(*(holding(term, self.get_search_fields(request)) for term in terms)), False
