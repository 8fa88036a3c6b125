"""A reference as clauses, the runs of words that no field boundary cuts, and what the field model sees of each."""

from collections.abc import Sequence
from typing import NamedTuple

from linker.bibliography.tokens import Token, enclosing_marks
from linker.bibliography.vocabulary import CLASS_OF
from linker.text import lang
from linker.text.spelling import fold_case

_CUES = frozenset(
    [
        "editor",
        "journal",
        "publisher",
        "place",
        "series",
        "thesis",
        "conference",
        "edition",
        "access",
        "month",
        "institution",
    ]
)
_GIVEN_NAMES = lang.word_set("references.given_names")
_BY = lang.word_set("references.by")
_MARKERS = frozenset(["editor", "page", "volume", "issue", "signal"])


class Clause(NamedTuple):
    tokens: Sequence[Token]
    words: list[str]  # folded; a number or link is its shape
    kinds: list[str]  # each word's class, or else its shape

    @property
    def before(self) -> str:
        return self.tokens[0].before

    @property
    def after(self) -> str:
        return self.tokens[-1].after


def split_clauses(tokens: Sequence[Token]) -> list[Clause]:
    words = [
        token.shape if token.shape == "link" or token.word[0].isdigit() else fold_case(token.word) for token in tokens
    ]
    kinds = [CLASS_OF.get(word, token.shape) for word, token in zip(words, tokens, strict=True)]
    for i, token in enumerate(tokens):
        if token.word in _GIVEN_NAMES and token.after[:1] not in (".", ")"):
            words[i] = kinds[i] = token.shape
    _mark_dates(tokens, kinds)
    starts: list[int] = []
    for i, token in enumerate(tokens):
        if i and (_is_running_number(tokens, kinds, i) or _is_running_number(tokens, kinds, i - 1)):
            continue
        if not i or _is_cut(tokens[i - 1], token, kinds[i - 1], kinds[i], starts[-1] == i - 1):
            starts.append(i)
    ends = [*starts[1:], len(tokens)]
    return [Clause(tokens[a:b], words[a:b], kinds[a:b]) for a, b in zip(starts, ends, strict=False)]


def _mark_dates(tokens: Sequence[Token], kinds: list[str]) -> None:
    """The day and month of "3.12.2009" and "3. Dezember 2009" are no volume or issue."""
    for i in range(2, len(tokens)):
        if kinds[i] == "year" and kinds[i - 2] in ("9", "99", "month"):
            numeric = tokens[i].before == "." and tokens[i - 1].before == "." and kinds[i - 1] in ("9", "99")
            if numeric or sorted(kinds[i - 2 : i]) in (["9", "month"], ["99", "month"]):
                kinds[i - 2] = kinds[i - 1] = "month"


def _is_running_number(tokens: Sequence[Token], kinds: Sequence[str], i: int) -> bool:
    """As in "Wahlen 2002 im Vergleich"."""
    token = tokens[i]
    if not (token.word[0].isdigit() and 0 < i < len(tokens) - 1) or token.before or token.after:
        return False
    return kinds[i - 1][0] in "Aa" and kinds[i + 1] in ("aa", "aaaa", "and")


def _is_cut(last: Token, token: Token, last_kind: str, kind: str, last_opens: bool) -> bool:
    if last_kind == "month" and kind == "month":
        return False
    if token.before or any(t.shape == "link" or t.word[0].isdigit() for t in (last, token)):
        return True
    if last_opens and (last_kind in ("in", "editor", "signal") or last.word in _BY):
        return True
    return kind in _MARKERS and token.after[:1] == "." and token.shape != "A"


def clause_features(clauses: Sequence[Clause]) -> list[list[str]]:
    outlines = ["edge", "edge", *map(_outline, clauses), "edge", "edge", "edge"]
    gaps = ["", "", *(clause.before for clause in clauses), clauses[-1].after, "", ""] if clauses else []
    landmarks = [_landmark(clause) for clause in clauses]
    behind, ahead = _nearest(landmarks), _nearest(landmarks[::-1])[::-1]
    enclosures = enclosing_marks([clause.before for clause in clauses])
    cues = [sorted(_CUES.intersection(clause.kinds)) for clause in clauses]
    style = _style(clauses, landmarks)
    is_name = [*map(may_be_name, clauses), False]
    ending = " ".join(
        sorted({"link", "page", "volume", "place", "publisher"} & {k for c in clauses[2:] for k in c.kinds})
    )
    rows = []
    for n, clause in enumerate(clauses):
        i = n + 2
        outline, before, after = outlines[i], gaps[i], gaps[i + 1]
        phase = f"{'in' in landmarks} {'in' in landmarks[: n + 1]}"
        row = [
            "bias",
            f"o={outline}",
            f"b={before}",
            f"a={after}",
            f"bo={before} {outline}",
            f"oa={outline} {after}",
            f"boa={before} {outline} {after}",
            f"o-1={outlines[i - 1]} {before}",
            f"oo-1={outlines[i - 1]} {before} {outline}",
            f"o-2={outlines[i - 2]} {gaps[i - 1]} {outlines[i - 1]}",
            f"b-1={gaps[i - 1]} {before}",
            f"o+1={after} {outlines[i + 1]}",
            f"oo+1={outline} {after} {outlines[i + 1]}",
            f"o+2={outlines[i + 1]} {gaps[i + 2]} {outlines[i + 2]}",
            f"a+1={after} {gaps[i + 2]}",
            f"a+2={after} {gaps[i + 2]} {gaps[i + 3]}",
            f"rest={after} {' '.join(_coarse(clause) for clause in clauses[n + 1 : n + 4])}",
            f"between={behind[n]} {ahead[n]}",
            f"between b={behind[n]} {before} {ahead[n]}",
            f"in={phase}",
            f"in b={phase} {before}",
            f"inside={enclosures[n]}",
            f"style={style} {before}",
            f"at={min(n, 4)}",
            f"left={min(len(clauses) - n, 7)}",
            f"long left={min(sum(len(later.words) > 2 for later in clauses[n + 1 : n + 12]), 3)} {before}",
            f"length={min(len(clause.words), 9)}",
            f"first={before} {clause.kinds[0]} {clause.tokens[0].shape}",
            f"last={clause.kinds[-1]} {after}",
            f"~first={clause.words[0]}",
            f"~last={clause.words[-1]}",
            f"~end={clause.words[-1][-3:]}",
            *(f"cue={cue}" for cue in cues[n]),
            *(f"cue ahead={cue}" for cue in sorted({cue for later in cues[n + 1 : n + 4] for cue in later})),
            *(f"~w={word}" for word in dict.fromkeys(clause.words)),
            *(f"~tail={tail}" for tail in dict.fromkeys(word[-5:] for word in clause.words if len(word) > 7)),
        ]
        row += [
            f"name={is_name[n]} {behind[n]} {after}",
            f"names={is_name[n - 1]} {before} {is_name[n]} {after} {is_name[n + 1]}",
            f"inside b={enclosures[n - 1] if n else ''} {enclosures[n]}",
            f"ending={ending} {sum(len(later.words) > 1 for later in clauses[n + 1 : n + 6])} {before}",
            *(f"cue b={cue} {before}" for cue in cues[n]),
            *(f"cue+1={cue} {after}" for later in cues[n + 1 : n + 2] for cue in later),
        ]
        if n:
            row.append(f"~w-1={clauses[n - 1].words[-1]}")
        if n + 1 < len(clauses):
            row.append(f"~w+1={clauses[n + 1].words[0]}")
        rows.append(row)
    return rows


def _outline(clause: Clause) -> str:
    kinds = clause.kinds
    if len(kinds) == 1 or (kinds[0] == "month" and kinds[-1] == "month"):
        return kinds[0] if clause.tokens[0].shape != "A" else f"A {kinds[0] == 'page'}"
    if len(kinds) == 2:
        return " ".join(token.shape for token in clause.tokens)
    return f"{'lower' if 'aaaa' in kinds else 'upper'}{min(len(kinds), 4) if len(kinds) < 7 else 7}"


def may_be_name(clause: Clause) -> bool:
    return len(clause.kinds) < 7 and all(kind[0] == "A" or kind in ("and", "particle", "page") for kind in clause.kinds)


def _coarse(clause: Clause) -> str:
    if len(clause.kinds) > 2:
        return "long"
    kind = clause.kinds[0]
    return "9" if kind[0] == "9" else kind if kind.isalpha() and kind.lower().strip("a") else "short"


def _style(clauses: Sequence[Clause], landmarks: Sequence[str]) -> str:
    """How the reference ends, and the mark after its year: a style that has "(2006)," divides fields by commas."""
    year = next((clause.after for clause, mark in zip(clauses, landmarks, strict=True) if mark == "year"), "none")
    return f"{year[-1:]} {bool(clauses) and clauses[-1].kinds[0][0] == '9'}"


def _landmark(clause: Clause) -> str:
    kind = clause.kinds[0] if len(clause.kinds) == 1 else ""
    if kind == "year":
        return kind if clause.before or clause.after else ""
    return kind if kind in ("in", "editor", "link") else ""


def _nearest(landmarks: Sequence[str]) -> list[str]:
    nearest, last = [], ""
    for landmark in landmarks:
        nearest.append(last)
        last = landmark or last
    return nearest
