from collections.abc import Iterable
from typing import Any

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

    @staticmethod
    def follow(spans: "Iterable[Anchored]", correction: Correction) -> None:
        old, new = correction.old_text, correction.new_text
        block = (correction.start, correction.end + correction.shift)
        for span in sorted(spans, key=lambda span: span.lost):
            if span.lost:  # this correction may have brought its quote back
                start = anchoring.locate(span.place, new, block)
            else:
                start = anchoring.follow(span.place, old, new, correction.start, correction.end)
            place = span.place if start is None else anchoring.quote_at(new, start, start + len(span.quote))
            if (place, start is None) != (span.place, span.lost):
                span.place, span.lost = place, start is None
                span.save(update_fields=["start", "end", "quote", "prefix", "suffix", "lost"])
