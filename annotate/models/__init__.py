"""A module a topic. Django finds the models through these imports."""

from annotate.models import (
    anchored,
    evaluations,
    gold,
    judgments,
    lessons,
    listings,
    publications,
    references,
    reviews,
    uses,
)

__all__ = [
    "anchored",
    "evaluations",
    "gold",
    "judgments",
    "lessons",
    "listings",
    "publications",
    "references",
    "reviews",
    "uses",
]
