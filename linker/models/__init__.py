"""A module a topic. Django finds the models through these imports."""

from linker.models import changes, dictionary, extractions, harvests, papers, records, studies, suggestions

__all__ = ["changes", "dictionary", "extractions", "harvests", "papers", "records", "studies", "suggestions"]
