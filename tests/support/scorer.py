"""score.py, which lies beside the labelled data, as a module."""

import runpy
import sys
from pathlib import Path
from types import SimpleNamespace


def load_scorer(path: Path) -> SimpleNamespace:
    if not path.is_file():
        sys.exit(f"{path}: there is no such file")
    return SimpleNamespace(**runpy.run_path(str(path)))
