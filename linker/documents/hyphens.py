"""Decides how two lines join. The paper's own spelling elsewhere is the evidence, so no word list is loaded."""

import re
from functools import cached_property

from linker.documents.language import guess_language
from linker.text import lang

_PUNCTUATION = ".,;:!?()[]\"'„“”‘’‚»«›‹*⁰¹²³⁴⁵⁶⁷⁸⁹"
_CONJUNCTIONS = lang.word_set("hyphens.conjunctions")
_FIRST_PARTS = lang.word_set("hyphens.first_parts")
_AFFIXES = lang.word_set("hyphens.affixes")
_ADDRESS = re.compile(r"https?:|www\.|\b10\.\d{4,9}/|\burn:|doi\.org", re.IGNORECASE)
_ADDRESS_REST = re.compile(r"[\w%~#?=&-]+(?:[./_=][\w%~#?=&-]|/)|/")
_OPEN_DOI = re.compile(r"\b10\.\d{4,9}/(\S+)$")
# Has a digit, and is neither another identifier, nor a date, nor the number of the next entry.
_DOI_REST = re.compile(r"(?!PM|IS[BS]N|10\.\d{4}|\d\d?\.\d\d?\.\d{4}|\d{1,3}[.)]$)[A-Za-z.-]*\(?\d[\w.()/-]*[\],;]?")
_LAST_WORD = re.compile(r"[^\W\d_]+")
_LONGEST_WORD = 200


class LineJoiner:
    def __init__(self, text: str) -> None:
        self._text = text

    @cached_property
    def _words(self) -> set[str]:
        return {word.strip(_PUNCTUATION).lower() for word in set(self._text.split())}

    @cached_property
    def _parts(self) -> set[str]:
        return {part for word in self._words if "-" in word or "/" in word for part in re.split("[-/]", word)}

    @cached_property
    def _hyphenates_compounds(self) -> bool:
        return guess_language(self._text) in lang.languages_with("hyphens.first_parts")

    def join(self, line: str, following: str) -> tuple[str, str]:
        """The line as it enters the text, and what stands between it and the following one."""
        if "10." in line and _doi_goes_on(line[-_LONGEST_WORD:].rpartition(" ")[2], following):
            return line, ""
        if line[-1] not in "-/._=:–" and following[0] not in "/.":
            return line, " "
        last = line[-_LONGEST_WORD:].rpartition(" ")[2]
        first = following[:_LONGEST_WORD].partition(" ")[0]
        if _ADDRESS.search(last):
            return line, "" if _address_goes_on(last, first) else " "
        if len(last) > 1 and last[-1] == "-":
            return self._join_hyphen(line, last[:-1], first.rstrip(_PUNCTUATION))
        if len(last) > 1 and last[-1] in "/–" and last[-2].isalnum():
            return line, "" if last[-1] == "/" or (last[-2].isdigit() and first[0].isdigit()) else " "
        return line, "" if last.endswith("10.") and re.match(r"\d{4,9}/", first) else " "

    def _join_hyphen(self, line: str, last: str, first: str) -> tuple[str, str]:
        before, after = _LAST_WORD.match(last[::-1]), _LAST_WORD.match(first)
        if not before or not after:
            return line, " " if first in _CONJUNCTIONS else ""
        left, right = before[0][::-1], after[0]
        whole = (left + right).lower()
        if first in _CONJUNCTIONS and whole not in self._words:
            return line, " "  # "Raum- und Stadtentwicklung"
        return (line if self._is_compound(left, right, whole, line) else line[:-1]), ""

    def _is_compound(self, left: str, right: str, whole: str, line: str) -> bool:
        if right[0].isupper() and not (left.isupper() and right.isupper()):
            return left not in ("Mc", "Mac")
        if whole in self._words:
            return False
        if f"{left}-{right}".lower() in self._words:
            return True
        if whole in self._parts:
            return False
        if left.isupper() and len(left) > 1:
            return not (right.isupper() and line.isupper() and " " in line)
        if len(left) == 1:
            return True
        return self._hyphenates_compounds and self._is_hyphenated_compound(left.lower(), right)

    def _is_hyphenated_compound(self, left: str, right: str) -> bool:
        if len(right) < 4 or left in _AFFIXES or right in _AFFIXES:
            return False
        # Each half occurs once as the broken word itself, so the right half must occur again.
        return left in _FIRST_PARTS or (len(left) > 3 and left in self._words and right in self._unbroken)

    @cached_property
    def _unbroken(self) -> set[str]:
        return set(self._text.split(" "))


def _doi_goes_on(last: str, following: str) -> bool:
    """Typesetters break a DOI anywhere, and most like to after a full stop or a bracket."""
    first, _, more = following[:_LONGEST_WORD].partition(" ")
    if not (doi := _OPEN_DOI.search(last)) or last[-1] in ",;]" or not _DOI_REST.fullmatch(first):
        return False
    suffix = doi[1]
    if suffix.count(")") > suffix.count("("):
        return False  # the bracket around it has closed
    is_unfinished = not any(map(str.isdigit, suffix)) or last[-1] == ")" or last.count("(") > last.count(")")
    # A sentence may begin with a number, but seldom with one so long.
    return is_unfinished or not more or (sum(map(str.isdigit, first)) > 4 and last[-1] == ".")


def _address_goes_on(last: str, first: str) -> bool:
    if _ADDRESS.match(first) and not last.endswith(("doi.org/", "resolving.de/")):
        return False
    if last.endswith(("-", "_", "=", "://", "www.")) or re.search(r"10\.\d{4,9}/$|doi\.org/$", last):
        return True
    if last.endswith(".") and re.search(r"10\.\d{4,9}/\d\.$", last):
        return first[0].isdigit()
    return bool(_ADDRESS_REST.match(first)) and not re.fullmatch(r"(?:\w\.)+,?|\d\d?\.\d\d?\.\d{2,4}\W*", first)
