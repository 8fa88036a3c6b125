"""Mends what typesetting and conversion do to characters."""

import re
import unicodedata

_LIGATURES = {"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl", "ﬅ": "st", "ﬆ": "st"}
# Characters 128 to 159 are never meant as controls: they are Windows' quotes and dashes, read as Latin-1.
_WINDOWS = {chr(code): bytes([code]).decode("cp1252", "ignore") for code in range(0x80, 0xA0)}
_REPLACEMENTS = {**_LIGATURES, **_WINDOWS, "\u2010": "-", "\u2011": "-", "\uf0b7": "•", "\uf0a7": "•", "\uf02d": "–"}
_ODD = re.compile(
    "[\x00-\x08\x0e-\x1b\x7f-\x9f\xad\u200b\u200e-\u2011\u202a-\u202e\u2060\ud800-\udfff"
    "\uf0b7\uf0a7\uf02dﬀ-ﬆ\ufeff\ufffe\uffff]"
)
ACCENTS = {
    "¨": ("\u0308", "aouAOUeiı"),
    "´": ("\u0301", "aeiıouyAEIOU"),
    "`": ("\u0300", "aeEA"),
    "ˆ": ("\u0302", "aeiıouAEIOU"),
    "˜": ("\u0303", "anoANO"),
    "ˇ": ("\u030c", "cszreCSZR"),
    "˚": ("\u030a", "auA"),
    "¸": ("\u0327", "csCS"),
}
_ANY_ACCENT = re.compile("[¨´`ˆ˜ˇ˚¸\u0300-\u036f]")
_DETACHED = re.compile(r"(?P<before>[^\W\d_ˆˇ]?)(?P<gap> ?)(?P<accent>[¨´`ˆ˜ˇ˚¸])(?P<rest> ?)(?P<after>[^\W\d_ˆˇ]?)")
_SPACED_COMBINING = re.compile("(?<=[A-Za-z]) (?=[\u0300-\u036f])")
# Converters write dashes and real hyphens as soft ones; a true soft hyphen stands inside a word.
_VISIBLE_SOFT_HYPHEN = re.compile(r"(?<![^\W\d])\xad|\xad(?![^\W\d])|\xad(?=[A-ZÄÖÜ][a-zäöü])")
_MOJIBAKE = re.compile("Ã[\x80-\xbfŸœ–„]|â€")
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def clean(text: str) -> str:
    """One line of text, with single spaces."""
    if not text.isascii() or not text.isprintable():
        if _MOJIBAKE.search(text):
            from ftfy import fix_encoding

            text = fix_encoding(text)
        if "\xad" in text:
            text = _VISIBLE_SOFT_HYPHEN.sub("-", text)
        text = _ODD.sub(lambda found: _REPLACEMENTS.get(found[0], ""), text)
        if _ANY_ACCENT.search(text):
            text = unicodedata.normalize("NFC", _DETACHED.sub(_attach, _SPACED_COMBINING.sub("", text)))
    return " ".join(text.split())


def superscript(mark: str) -> str:
    """A footnote's mark in raised digits, so that "2010³" does not read 20103."""
    return mark.translate(_SUPERSCRIPTS)


def _attach(found: re.Match[str]) -> str:
    """TeX sets an accent before its letter ("f¨ur"), other programs after it ("fu¨ r")."""
    before, gap, accent, rest, after = found.groups()
    combining, letters = ACCENTS[accent]
    if accent == "`" and not (before and after and not gap and not rest):
        return found[0]  # a quotation mark
    fits_before = bool(before) and before in letters and not gap
    fits_after = bool(after) and after in letters
    if accent == "¨" and fits_before and before in "aouAOU" and after in "eiı":
        fits_after = False
    if fits_after and not (rest and fits_before):
        space = "" if accent == "¨" and after.islower() and before.isalpha() and rest else gap
        return before + space + after.replace("ı", "i") + combining
    if fits_before and not (accent == "´" and after == "s" and not rest):  # "Moore´s" has an apostrophe
        return before.replace("ı", "i") + combining + ("" if accent == "¨" else rest) + after
    return found[0]
