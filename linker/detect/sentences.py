"""The sentence around a name, as it is quoted to a person."""

from linker.detect.tokens import Tokens
from linker.types import Span


def sentence_around(tokens: Tokens, first: int, last: int) -> Span:
    """From the quote or bracket that opens it to its full stop. `first` and `last` are the name's words."""
    opening, closing = tokens.sentence(first)[0], max(tokens.sentence(last)[1], last)
    before, after = tokens.gaps[opening], tokens.gaps[closing + 1]
    opening_marks = before.split()[-1] if before and not before[-1].isspace() else ""
    closing_marks = after.split()[0] if after and not after[0].isspace() else ""
    return tokens.starts[opening] - len(opening_marks), tokens.ends[closing] + len(closing_marks)
