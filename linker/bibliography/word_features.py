"""What the sequence models see of each word of a reference."""

from collections.abc import Sequence

from linker.bibliography.tokens import Token
from linker.bibliography.vocabulary import CLASS_OF
from linker.text.spelling import fold_case

# Features that spell out a word start with this; training drops the rare ones, so that a model holds no texts.
SPELLED = "~"
_EDGE = Token("", 0, 0, "edge", "", "")


def word_features(tokens: Sequence[Token]) -> list[list[str]]:
    """Each word with its two neighbours on either side."""
    padded = [_EDGE, _EDGE, *tokens, _EDGE, _EDGE]
    words = [
        fold_case(token.word) if token.shape != "link" and token.word.isalpha() else token.shape for token in padded
    ]
    kinds = [CLASS_OF.get(word, token.shape) for word, token in zip(words, padded, strict=True)]
    rows = []
    for i, token in enumerate(tokens, 2):
        last, following, word = padded[i - 1], padded[i + 1], words[i]
        row = [
            f"~w={word}",
            f"~w-1={words[i - 1]}",
            f"~w+1={words[i + 1]}",
            f"s={token.shape}",
            f"k={kinds[i]}",
            f"b={token.before}",
            f"a={token.after}",
            f"bsa={token.before} {token.shape} {token.after}",
            f"kb-1={kinds[i - 1]} {token.before}",
            f"sbs={last.shape} {token.before} {token.shape}",
            f"ak+1={token.after} {kinds[i + 1]}",
            f"sas={token.shape} {token.after} {following.shape} {following.after}",
            f"k-2={kinds[i - 2]} {last.before}",
            f"k+2={following.after} {kinds[i + 2]}",
        ]
        if len(word) > 4:
            row += [f"~end={word[-3:]}", f"~start={word[:4]}"]
        rows.append(row)
    return rows
