"""Django finds the admin pages through these imports."""

import linker.app.features.admin
import linker.app.records.admin  # noqa: F401
