"""A module a topic. Django finds the models through these imports."""

from datarefs.core.models import jobs, people

__all__ = ["jobs", "people"]
