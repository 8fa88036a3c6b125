from collections.abc import Iterable
from typing import Any, Self

from django.db import models

from annotate import anchoring
from linker.app.signals import Correction


def span_fields(place: anchoring.Quote) -> dict[str, Any]:
    return {"start": place.start, "end": place.end, "quote": place.text, "prefix": place.prefix, "suffix": place.suffix}


class Quoted(models.Model):
    """A span of a paper's text, with the words that let it be found again."""

    start = models.PositiveIntegerField()
    end = models.PositiveIntegerField()
    quote = models.TextField()
    prefix = models.TextField(blank=True)
    suffix = models.TextField(blank=True)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.quote

    @property
    def place(self) -> anchoring.Quote:
        return anchoring.Quote(self.start, self.quote, self.prefix, self.suffix)

    @place.setter
    def place(self, place: anchoring.Quote) -> None:
        for name, value in span_fields(place).items():
            setattr(self, name, value)


class Anchored(Quoted):
    """A span that follows its quote when the text is corrected."""

    lost = models.BooleanField(default=False, help_text="Its quote is no longer in the text, so it needs attention.")

    class Meta:
        abstract = True

    def overlaps(self, other: "Anchored") -> bool:
        return self.start < other.end and other.start < self.end

    def excludes(self, other: Self) -> bool:
        """Whether the two may not both stand where they are."""
        return False

    def put(self, text: str, start: int | None) -> None:
        """Without a start it is lost, and remembers where it stood."""
        self.lost = start is None
        if start is not None:
            self.place = anchoring.quote_at(text, start, start + len(self.quote))

    def move(self, correction: Correction) -> None:
        find = anchoring.brought_back if self.lost else anchoring.follow
        start = find(self.place, correction.old_text, correction.new_text, correction.start, correction.end)
        self.put(correction.new_text, start)

    @classmethod
    def follow(cls, spans: Iterable[Self], correction: Correction) -> None:
        """Moves and saves them. A lost one that the correction brings back yields to those that stand."""
        in_block: list[Self] = []
        for span in sorted(spans, key=lambda span: span.lost):
            before = (span.place, span.lost)
            span.move(correction)
            if not span.lost and span.start < correction.end + correction.shift and correction.start < span.end:
                if any(span.excludes(other) for other in in_block):
                    span.place, span.lost = before[0], True
                else:
                    in_block.append(span)
            if (span.place, span.lost) != before:
                span.save(update_fields=["start", "end", "quote", "prefix", "suffix", "lost"])
