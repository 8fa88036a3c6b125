"""Tokens, stop words, ordinary words and country names, in German and English."""

import re
from functools import cache

from linker.text.spelling import is_listed

_ENGLISH_STOP_WORDS = """
    a about above after again against all also among an and any are as at be because been before being below between
    both but by can did do does down during each few for from further had has have he her here him his how i if in into
    is it its me more most my no nor not of off on once only or other our out over own per same she should so some such
    than that the their them then there these they this those through to too under until up upon us very via was we
    were what when where which while who whom why will with within without you your
"""
_GERMAN_STOP_WORDS = """
    ab aber alle allen aller als am an andere anderen auch auf aus bei beim bis bzw da das dass dem den denn der deren
    des dessen die diese diesem diesen dieser dieses doch durch ein eine einem einen einer eines er es für gegen hat
    haben ihr ihre ihrem ihren ihrer im in ins ist je jede jeder kein keine man mit nach nicht noch nur ob oder ohne
    sein seine seiner seit sich sie sind so sowie über um und unter vom von vor war waren was wenn werden wie wir wird
    wurde wurden zu zum zur zwischen
"""
STOP_WORDS = frozenset(_ENGLISH_STOP_WORDS.split() + _GERMAN_STOP_WORDS.split())

# The lists of territories hold neither short forms nor former states.
_SHORT_COUNTRY_NAMES = ("US", "USA", "UK", "BRD", "FRG", "DDR", "GDR", "UdSSR", "USSR")

FOOTNOTE_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹"  # `\w` and isalnum() take them for part of a word

# NLTK's word tokenizer would cut the thesis's own examples, "A*CENSUS" and "NHM&E", apart.
TOKEN = re.compile(r"""[^\W_](?:[^\s,;:()\[\]{}<>"“”„«»–—]*[^\W_])?""")


def is_ordinary_word(token: str) -> bool:
    """In any case. A compound with hyphens or slashes is ordinary if all its parts are."""
    parts = [part for part in re.split("[-/]", token.lower()) if part]
    return all(part in STOP_WORDS or is_listed(part, ("en", "de")) for part in parts)


def load_word_lists() -> None:
    is_ordinary_word("xqzz")  # a word that one list knows would leave the next unread


def is_country(token: str) -> bool:
    return token.replace(".", "").lower() in _country_names()


@cache
def _country_names() -> frozenset[str]:
    from babel import Locale

    names = (name for language in ("en", "de") for name in Locale(language).territories.values())
    return frozenset(name.lower() for name in (*names, *_SHORT_COUNTRY_NAMES))
