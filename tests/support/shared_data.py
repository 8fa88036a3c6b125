"""The labelled data beside the checkout. It may not be redistributed, so the checks that need it skip without it."""

from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[3] / "shared"
DATA = SHARED / "data"

needs_shared = pytest.mark.skipif(not DATA.is_dir(), reason="the labelled data in ../shared is absent")
