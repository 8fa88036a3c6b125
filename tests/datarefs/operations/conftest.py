import pytest

from tests.support.postgres import ABSENT, PROGRAMS, Postgres


@pytest.fixture(scope="module")
def postgres():
    if PROGRAMS is None:
        pytest.skip(ABSENT)
    with Postgres() as server:
        yield server
