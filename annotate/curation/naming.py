"""Tells which study a span names that a curator has marked, so that the browser need not wait to store it."""

import re
from collections.abc import Sequence
from dataclasses import replace

from annotate.curation.judging import Change
from linker.app.engine import current_engine
from linker.models.papers import Paper, PaperText
from linker.types import Mention

_YEARS_BEHIND = re.compile(r" ?\(?((?:19|20)\d\d(?:[/–-]\d{2,4})?)\b")


def name_added_spans(paper: Paper, changes: Sequence[Change]) -> Sequence[Change]:
    """Call it outside the transaction: the linker may have to load its index first."""
    if not any(map(_needs_name, changes)):
        return changes
    document = PaperText.objects.get(paper=paper).document
    linker = current_engine().linker
    first: dict[str, Mention] = {}

    def named(change: Change) -> Change:
        place = change.place
        if not _needs_name(change) or document.text[place.start : place.end] != place.text:
            return change
        # Linking a span reads the whole paper, and a name that is marked everywhere may stand there a thousand times.
        if mention := first.get(place.text.casefold()):
            years = _YEARS_BEHIND.match(document.text, place.end)
            return replace(change, feature=mention.feature, study=mention.study, edition=years[1] if years else "")
        mention = first[place.text.casefold()] = linker.link_span(document, place.start, place.end)
        return replace(change, feature=mention.feature, study=mention.study, edition=mention.edition)

    return [named(change) for change in changes]


def _needs_name(change: Change) -> bool:
    return change.state.added and not change.feature and not (change.expected and change.expected.added)
