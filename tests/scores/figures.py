"""The figures of ../shared/score.py, for tests that hold them to floors."""

import shlex
import sys
from functools import cache

from tests.support.scorer import load_scorer
from tests.support.shared_data import DATA, SHARED


@cache
def _scorer():
    return load_scorer(SHARED / "score.py")


@cache
def _product(extra):
    """Suites that make the same call, as `papers` and `cards` do, share one run."""
    product = _scorer().Product([sys.executable, "-m", "datarefs"], shlex.split(extra), show_errors=False)
    product.run = cache(product.run)
    return product


def figures(suite, extra="", data=DATA):
    """`extra` are more options for the command. The tests' own DATAREFS_HOME keeps the index between suites."""
    return _scorer().SUITES[suite](_product(extra), data)


def assert_floors(suite, floors, extra="", data=DATA):
    measured = figures(suite, extra, data)
    below = {name: f"{measured[name]:.3f} < {floor}" for name, floor in floors.items() if measured[name] < floor}
    assert not below, f"{suite}: {below}"
