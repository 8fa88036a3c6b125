"""A module a topic. Django finds the models through these imports."""

from linker.models import dictionary, extractions, harvests, papers, records, studies, suggestions

__all__ = ["dictionary", "extractions", "harvests", "papers", "records", "studies", "suggestions"]
