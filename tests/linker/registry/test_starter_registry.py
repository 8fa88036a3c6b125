from linker.registry.files import read_records
from linker.shipped import FIXTURES
from tests.support.shared_data import DATA, needs_shared

STARTER = FIXTURES / "starter-registry.csv"


def test_every_row_of_the_starter_registry_is_good():
    problems = []
    assert len(list(read_records(STARTER, problems.append))) >= 60
    assert problems == []


@needs_shared
def test_each_starter_title_is_the_one_that_da_ra_gives_its_doi():
    problems = []
    dara = {record.doi: record for record in read_records(DATA / "registry/dara-2016.csv", problems.append)}
    assert (len(dara), problems) == (33_004, [])
    for record in read_records(STARTER):
        assert {title.text for title in record.titles} == {title.text for title in dara[record.doi].titles}
