"""Labels that an example words otherwise than its file: "Box 2" for <container type="legalbox">2</container>.

Taken for a fixed word, "Box" would unsettle the wording of all other containers.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from citer.algorithm.fields import Field
from citer.algorithm.placing import Alignment, Placed
from citer.algorithm.rules import Uses
from citer.algorithm.wording import gaps
from citer.algorithm.words import key_of, words_of
from citer.algorithm.xmlfile import attribute_node

_LAST_WORDS = re.compile(r"(?<![\w-])(?:[^\W\d_][\w-]{0,40} ){1,3}$")


@dataclass
class _Labelling:
    """How the examples label the values of one field."""

    attributes: Counter[Field] = field(default_factory=Counter)
    leading_words: set[str] = field(default_factory=set)  # the style's own, such as "in" before "box"


def with_reworded_labels(alignments: Sequence[Alignment]) -> list[Alignment]:
    """Where a value lacks the label that it has in other examples, the unplaced words before it are that label."""
    labellings: dict[Field, _Labelling] = defaultdict(_Labelling)
    for alignment in alignments:
        for (label, value), gap in zip(pairwise(alignment.parts), gaps(alignment), strict=False):
            if label.field.attribute and not value.field.attribute and label.node.element is value.node.element:
                labellings[value.field].attributes[label.field] += 1
                labellings[value.field].leading_words.update(words_of(alignment.citation[slice(*gap)]))
    return [_relabelled(alignment, labellings) for alignment in alignments]


def _relabelled(alignment: Alignment, labellings: dict[Field, _Labelling]) -> Alignment:
    labelled = {part.node.element for part in alignment.parts if part.field.attribute}
    parts = []
    for part, gap in zip(alignment.parts, gaps(alignment), strict=False):
        lacks_label = part.field in labellings and part.node.element not in labelled
        if lacks_label and (label := _label_before(part, alignment.citation, gap, labellings[part.field])):
            parts.append(label)
        parts.append(part)
    return replace(alignment, parts=tuple(parts))


def _label_before(value: Placed, citation: str, gap: tuple[int, int], labelling: _Labelling) -> Placed | None:
    [(attribute, _)] = labelling.attributes.most_common(1)
    node = attribute_node(value.node.element, attribute.attribute)
    found = _LAST_WORDS.search(citation, *gap)
    words = found[0].split() if found else []
    while words and key_of(words[0]) in labelling.leading_words:
        del words[0]
    if not (node and node.text and words):
        return None
    end = gap[1] - 1
    start, first = end - len(" ".join(words)), value.first - len(words)
    return Placed(attribute, value.level, node, node.text, first, value.first, start, end, 0.0, False, reworded=True)


def learn_labels(uses: Uses) -> tuple[tuple[str, str], ...]:
    """The values that most examples word otherwise, each with its words. In a tie, the newest example wins."""
    votes: dict[str, Counter[str]] = defaultdict(Counter)
    for alignment, parts in reversed(uses):
        for part in parts:
            votes[part.value.casefold()][alignment.citation[part.start : part.end] if part.reworded else ""] += 1
    chosen = ((value, texts.most_common(1)[0][0]) for value, texts in sorted(votes.items()))
    return tuple((value, text) for value, text in chosen if text)
