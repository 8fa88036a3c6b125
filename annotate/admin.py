"""Django finds the admin pages through these imports."""

import annotate.gold.admin
import annotate.lessons.admin
import annotate.publishing.admin  # noqa: F401
