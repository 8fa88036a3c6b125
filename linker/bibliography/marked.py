"""References that the file's markup tags. What it says is believed; the field model only fills in the rest."""

from dataclasses import asdict, replace
from typing import Any

from linker.bibliography.kinds import guess_kind
from linker.bibliography.model import Person, Reference, ReferenceKind
from linker.documents.model import Block, BlockKind, Document, TaggedReference

_GUESSED_TEXTS = ("title", "source", "publisher", "place")


def marked_lists(document: Document) -> list[list[Block]]:
    """Runs of tagged entries. A subheading does not end a list; running text does."""
    lists: list[list[Block]] = []
    is_open = False
    for block in document.blocks:
        if block.reference:
            if not is_open:
                lists.append([])
            lists[-1].append(block)
        if block.kind not in (BlockKind.HEADING, BlockKind.FOOTNOTE):
            is_open = bool(block.reference)
    return lists


def with_tagged_fields(parsed: Reference, tagged: TaggedReference) -> Reference:
    stated: dict[str, Any] = {name: value for name, value in asdict(tagged).items() if value}
    if not stated:
        return parsed
    kind = stated.pop("kind", "")
    for role in {"authors", "editors"} & set(stated):
        stated[role] = tuple(Person(*names) for names in stated[role])
    # The model may have taken for one field what the markup calls another.
    taken = [stated[name] for name in _GUESSED_TEXTS if name in stated]
    guesses = {name: getattr(parsed, name) for name in _GUESSED_TEXTS}
    emptied: dict[str, Any] = {
        name: "" for name, guess in guesses.items() if any(guess in text or text in guess for text in taken)
    }
    if tagged.editors and not tagged.authors:
        emptied["authors"] = ()
    reference = guess_kind(replace(parsed, **emptied | stated))
    # Publishers tag a dataset as a web page or a book as often as not.
    return replace(reference, kind=ReferenceKind(kind)) if kind and reference.kind != "dataset" else reference
