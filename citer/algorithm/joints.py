"""The punctuation and fixed words between two values, also for two that no example had side by side."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from citer.algorithm.slots import Slot

EDGE = -1  # in place of a slot's number: the start or the end of the citation
# What lies between two values: nothing, a step to the next or the last of a list, or a step to another anchor.
Step = Literal["within", "next", "last", "across"]

_SEPARATOR = re.compile(r"\s*[.,;:>/|›»→·–—-]+(?:\s+|$)")
_BRACKETED = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_CLOSERS = ")]\"'”’“»*_"
_LABEL = re.compile(r"\s*(?:\w{1,4}\.|\w[\w ]*:)\s*")
_PAIRS = {"(": ")", "[": "]"}
_STRENGTH = {".": 2, ";": 1}


class Joint(NamedTuple):
    before: int
    after: int
    step: Step
    text: str

    def split(self) -> tuple[str, str, str]:
        """What closes the value before, what separates the two, and what leads into the value after."""
        closers = "" if self.before == EDGE else self.text[: len(self.text) - len(self.text.lstrip(_CLOSERS))]
        rest = self.text[len(closers) :]
        separator = _SEPARATOR.search(_BRACKETED.sub(lambda found: "x" * len(found[0]), rest))
        opens = separator and any(mark in _BRACKETED.sub("", rest[: separator.start()]) for mark in _PAIRS)
        if separator and not opens and not _LABEL.fullmatch(rest):
            return closers + rest[: separator.start()], separator[0], rest[separator.end() :]
        if self.after == EDGE:
            return self.text, "", ""
        return closers, rest[: len(rest) - len(rest.lstrip())], rest.lstrip()


@dataclass(frozen=True)
class Joiner:
    slots: Sequence[Slot]
    joints: Sequence[Joint]

    def seen(self, before: int, after: int, step: Step) -> str | None:
        texts = {joint.step: joint.text for joint in self.joints if (joint.before, joint.after) == (before, after)}
        if step in ("next", "last") and step not in texts:
            return texts.get("next", texts.get("last"))
        return texts.get(step)

    def compose(self, before: int, after: int, step: Step, separator: str | None = None) -> str:
        """Close the one value as it is closed elsewhere, and lead into the other as it is led into elsewhere."""
        leaving = self._most_similar([joint for joint in self.joints if joint.before == before], before, after, step)
        entering = self._most_similar([joint for joint in self.joints if joint.after == after], before, after, step)
        tail, left, _ = leaving.split() if leaving else ("", "", "")
        _, right, lead = entering.split() if entering else ("", "", "")
        if separator is not None:
            return tail + separator + lead
        if before == EDGE or after == EDGE:
            return tail + (left if before == EDGE else right) + lead
        if step in ("next", "last"):
            # One more of a list stands inside the list's brackets.
            return tail.rstrip(")]") + self._list_separator(after) + lead.lstrip("([")
        twin = self._twin(before, after, step, lead)
        if twin:
            right = twin.split()[1]
        elif entering is None or entering.before == EDGE:
            right = (f"{left} " if leaving and leaving.after == EDGE else left) if left else ", "
        skips = leaving and before < leaving.after < after and not (twin and self._same(twin.before, before))
        if skips and right.strip() and _strength(left) > _strength(right):
            right = left  # the part that is left out began a sentence, so the next one does
        return tail + right + lead

    def _twin(self, before: int, after: int, step: Step, lead: str) -> Joint | None:
        """A joint into the same field, perhaps at another level, from the place most like `before`."""

        def unlikeness(joint: Joint) -> tuple[bool, bool, bool, int]:
            anchors = self.slots[joint.before].field.anchor, self.slots[before].field.anchor
            other = not self._same(joint.before, before), anchors[0] != anchors[1], joint.after != after
            return *other, abs(joint.before - before)

        alike = [
            joint
            for joint in self.joints
            if joint.before != EDGE
            and ((joint.step == "across") == (step == "across") or self._from_like_field(joint, before))
            and self._same(joint.after, after)
            and joint.split()[2] == lead
        ]
        return min(alike, key=unlikeness, default=None)

    def _from_like_field(self, joint: Joint, before: int) -> bool:
        """What parts a box from its own title also parts it from the title of another level, and the reverse."""
        return joint.step in ("within", "across") and self._same(joint.before, before)

    def _list_separator(self, slot: int) -> str:
        listed = (joint for joint in self.joints if joint.step in ("next", "last") and self._same(joint.after, slot))
        return next((joint.split()[1] for joint in listed), ", ")

    def _same(self, one: int, other: int) -> bool:
        return EDGE not in (one, other) and self.slots[one].field == self.slots[other].field

    def _most_similar(self, joints: list[Joint], before: int, after: int, step: Step) -> Joint | None:
        def place(slot: int) -> int:
            return len(self.slots) if slot == EDGE else slot

        def distance(joint: Joint) -> tuple[bool, bool, int]:
            gap = abs(joint.before - before) + abs(place(joint.after) - place(after))
            repeats = joint.step in ("next", "last")
            return repeats != (step in ("next", "last")), (joint.step == "across") != (step == "across"), gap

        return min(joints, key=distance, default=None)


def balance(texts: list[str], composed: list[bool]) -> list[str]:
    """A composed joint may lack the bracket that a left-out part would have opened or closed."""
    opened: list[tuple[int, str]] = []
    kept = []
    for index, text in enumerate(texts):
        marks = []
        for mark in text:
            if mark in _PAIRS:
                opened.append((index, _PAIRS[mark]))
            elif opened and mark == opened[-1][1]:
                opened.pop()
            elif mark in _PAIRS.values() and any(composed[: index + 1]):
                continue
            marks.append(mark)
        kept.append("".join(marks))
    for index, closer in opened:
        if (later := next((each for each in range(index + 1, len(texts)) if composed[each]), None)) is not None:
            kept[later] = closer + kept[later]
    return kept


def _strength(separator: str) -> int:
    return _STRENGTH.get(separator.strip()[:1], 0)
