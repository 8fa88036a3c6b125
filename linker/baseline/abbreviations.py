"""Abbreviations in a title, by the six steps of Ghavimi's thesis (2016, section 5.1)."""

import re

from linker.text.words import TOKEN, is_country, is_ordinary_word

_ROMAN_NUMERAL = re.compile(r"M{0,3}(CM|CD|D?C{0,3})(XC|XL|L?X{0,3})(IX|IV|V?I{0,3})")
_DASH_OR_PARENTHESIS = re.compile(r"[-–—(]")
_ALLOWED_PUNCTUATION = ".-/*&"


def abbreviations_in(title: str) -> list[str]:
    if title.isupper():
        found = [token for token in TOKEN.findall(title) if _is_well_formed(token) and not is_ordinary_word(token)]
    else:
        head = title.partition(":")[0]
        tokens = [*filter(_has_inner_capital, TOKEN.findall(head)), *_lone_first_token(head)]
        found = [
            token
            for token in tokens
            if _is_well_formed(token) and (_has_inner_capital(token) or not is_ordinary_word(token))  # step 6
        ]
    return [token for token in dict.fromkeys(found) if not is_country(token)]


def _has_inner_capital(token: str) -> bool:
    """Step 2."""
    return token[1:] != token[1:].lower()


def _lone_first_token(title: str) -> list[str]:
    """Step 3: "euandi" in "euandi (Experteninterviews)"."""
    tokens = TOKEN.findall(_DASH_OR_PARENTHESIS.split(title, maxsplit=1)[0])
    return tokens if len(tokens) == 1 else []


def _is_well_formed(token: str) -> bool:
    if len(token) < 2 or not token[0].isalpha() or _ROMAN_NUMERAL.fullmatch(token):  # step 2
        return False
    if not all(character.isalnum() or character in _ALLOWED_PUNCTUATION for character in token):  # step 4
        return False
    parts = re.split("[-/]", token)
    return len(parts) == 1 or not any(letter.islower() for part in parts for letter in part[1:])  # step 5
