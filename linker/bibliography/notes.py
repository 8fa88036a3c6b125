"""References in footnotes, where one note may hold several between the writer's own sentences."""

import re
from collections.abc import Sequence

from linker.bibliography.tagger import Tagger
from linker.bibliography.tokens import Token, enclosing_marks, tokenise
from linker.bibliography.vocabulary import CLASS_OF
from linker.bibliography.word_features import word_features
from linker.text import lang
from linker.text.spelling import fold_case
from linker.text.years import CITED_YEAR

BEGINS, INSIDE, OUTSIDE = "begins", "inside", "outside"
NOTE_MARK = re.compile(r"(?:[⁰¹²³⁴⁵⁶⁷⁸⁹]+|[*†]+|\[\d{1,3}\]|\d{1,3}[.)]?(?=\s|[A-Z]))?\s*")
# Every way to cite has one of these; a note without any is not worth labelling.
_MAY_CITE = re.compile(rf"{CITED_YEAR}|http|www\.|\b{lang.any_of('references.page_marks')} ?\d")
_SAME_WORK = re.compile(
    rf"\b{lang.any_of('references.same_work')}\b\.?"
    rf"(?:[,:]? ?{lang.any_of('references.page_marks')}? ?\d+(?: ?[-–] ?\d+)?(?: ?ff?\b)?\.?)?",
    re.IGNORECASE,
)
_CLOSING = re.compile(r"[)\]\"”“«»’/]*\.?")
_OPENING = "\"„“»«‚‘'["


def find_in_note(note: str, tagger: Tagger) -> list[tuple[int, int]]:
    """The spans of the references in one note."""
    tokens = note_tokens(note) if _MAY_CITE.search(note) else []
    spans: list[tuple[int, int]] = []
    last = OUTSIDE
    for token, label in zip(tokens, tagger.tag(note_features(tokens)), strict=True):
        if label == INSIDE and last != OUTSIDE:
            spans[-1] = spans[-1][0], token.end
        elif label != OUTSIDE:
            spans.append((token.start, token.end))
        last = label
    spans = [_with_marks(note, start, end) for start, end in spans if _MAY_CITE.search(note, start, end)]
    again = [match.span() for match in _SAME_WORK.finditer(note)]
    return sorted([*again, *(span for span in spans if not any(a < span[1] and span[0] < b for a, b in again))])


def note_tokens(note: str) -> list[Token]:
    mark = NOTE_MARK.match(note)
    skipped = mark.end() if mark else 0
    return tokenise(" " * skipped + note[skipped:])


def note_features(tokens: Sequence[Token]) -> list[list[str]]:
    rows = word_features(tokens)
    kinds = [CLASS_OF.get(fold_case(token.word), token.shape) for token in tokens]
    for i, (row, enclosure) in enumerate(zip(rows, enclosing_marks(token.before for token in tokens), strict=True)):
        ahead, behind = kinds[i + 1 : i + 9], kinds[max(0, i - 6) : i]
        row += [
            f"inside={enclosure} {tokens[i].before[-1:]}",
            f"lower ahead={min(sum(kind[0] == 'a' for kind in ahead), 4)}",
            f"marks ahead={min(sum(bool(token.after) for token in tokens[i : i + 6]), 3)}",
            f"numbers behind={'year' in behind} {'page' in behind} {tokens[i].before[-1:]}",
        ]
    return rows


def _with_marks(note: str, start: int, end: int) -> tuple[int, int]:
    closing = _CLOSING.match(note, end)
    if closing and (note[end : end + 1] != ")" or note.count("(", start, end) > note.count(")", start, end)):
        end = closing.end()
    if start > 0 and note[start - 1] in _OPENING:
        start -= 1
    return start, end
