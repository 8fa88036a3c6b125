import pytest

from datarefs.core.home import cache_folder
from linker.app.engine import current_engine, dictionary_changed
from linker.dictionary.index_cache import KEPT_FILES, open_index
from linker.types import RegistrySource
from tests.linker.small_registry import RECORDS, small_linker


def source(fingerprint, records=RECORDS):
    return RegistrySource(fingerprint, lambda: records)


def test_every_record_belongs_to_one_study():
    studies = {study.name: study.dois for study in small_linker().studies()}
    assert sorted(doi for dois in studies.values() for doi in dois) == sorted(record.doi for record in RECORDS)
    assert len(studies["Annual Survey of Ferry Operators"]) == 17


@pytest.mark.parametrize(
    ("text", "generic"),
    [("ALLBUS", False), ("Welfare Survey", False), ("Jugend im Dorf", False), ("Pilotstudie", True)],
)
def test_features_come_from_titles_and_need_no_pruning(text, generic):
    assert {feature.text: feature.generic for feature in small_linker().features()}[text] is generic


def test_a_cached_index_is_not_built_again(tmp_path):
    size = open_index(source("a"), tmp_path).size
    open_index(source("b", RECORDS[:1]), tmp_path)
    assert open_index(source("a", []), tmp_path).size == size > 1


def test_a_damaged_index_is_built_again(tmp_path):
    size = open_index(source("a"), tmp_path).size
    [file] = tmp_path.iterdir()
    open_index(source("b", RECORDS[:1]), tmp_path)
    file.write_bytes(b"no database" * 500)
    assert open_index(source("a"), tmp_path).size == size


def test_an_index_with_one_wrong_letter_is_built_again(tmp_path):
    studies = list(open_index(source("a"), tmp_path).studies())
    [file] = tmp_path.iterdir()
    open_index(source("b", RECORDS[:1]), tmp_path)
    file.write_bytes(file.read_bytes().replace(b"Ferry", b"Fairy"))
    assert list(open_index(source("a"), tmp_path).studies()) == studies


def test_an_index_that_is_damaged_while_in_use_costs_one_request(api, registry):
    file = max(cache_folder().glob("best-*.sqlite3"), key=lambda path: path.stat().st_mtime)
    open_index(source("b", RECORDS[:1]), file.parent)
    dictionary_changed("Opens the file anew, with nothing read yet")
    current_engine()
    with file.open("rb+") as content:
        content.write(bytes(file.stat().st_size))
    assert [api.get("/api/lookup/?q=ALLBUS 2010").status_code for _ in range(2)] == [503, 200]


def test_old_indexes_are_removed(tmp_path):
    for number in range(KEPT_FILES + 2):
        open_index(source(str(number), RECORDS[:1]), tmp_path)
    assert len(list(tmp_path.iterdir())) == KEPT_FILES


def test_an_empty_registry_has_an_empty_index():
    assert open_index(source("none", []), None).keys == []
