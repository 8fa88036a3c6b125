"""Django finds the admin pages through these imports."""

from datarefs.core.admin import jobs, people, site

__all__ = ["jobs", "people", "site"]
