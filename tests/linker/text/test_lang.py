import json
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

import linker
from linker.text import lang
from linker.text.dois import DATA_DOI
from linker.text.spelling import fold, fold_case, fold_for_search
from linker.text.years import year_since

PACKAGE = Path(linker.__file__).parent
FILES = sorted((PACKAGE / "text" / "lang").glob("*.toml"))
FRENCH = """
[waves]
nouns = ['vagues?']
[waves.ordinals]
3 = 'troisième'
[dates.months]
2 = 'février'
[names]
data_nouns = 'sondage'
"""
# Opens the index in a process of its own, since the words are read once, at the start.
PROBE = """
import json
from pathlib import Path
from linker.dictionary.index_cache import open_index
from linker.registry.model import Record, Title
from linker.types import RegistrySource

builds = []
def records():
    builds.append(1)
    return [Record("10.1/a", (Title("Sondage Littoral (troisième vague, Février 2004)"),))]

index = open_index(RegistrySource("same", records), Path("cache"))
[entry], [(name, _), *_] = index.entries([0]), index.all_names()
print(json.dumps({"builds": len(builds), "waves": entry.waves, "months": entry.months, "origin": name.origin}))
"""


def lists_in(file):
    sections = tomllib.loads(file.read_text(encoding="utf-8"))
    return {f"{section}.{key}": value for section, values in sections.items() for key, value in values.items()}


def test_the_code_asks_for_exactly_the_lists_that_the_files_have():
    written = {name for file in FILES for name in lists_in(file)}
    sections = "|".join({name.partition(".")[0] for name in written})
    plain = [file for file in PACKAGE.rglob("*.py") if {"app", "training"}.isdisjoint(file.relative_to(PACKAGE).parts)]
    source = "".join(file.read_text(encoding="utf-8") for file in plain)
    assert set(re.findall(rf"""["']((?:{sections})\.[a-z_]+)["']""", source)) == written


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.name)
def test_a_files_patterns_add_no_groups_and_match_no_empty_text(file):
    patterns = [re.compile(entry) for value in lists_in(file).values() if isinstance(value, list) for entry in value]
    assert patterns
    assert [pattern for pattern in patterns if pattern.groups or pattern.fullmatch("")] == []


def test_words_are_no_patterns_and_the_longest_is_tried_first():
    assert not re.fullmatch(lang.any_of("editions.number_marks"), "Not")
    assert re.match(lang.any_of("waves.nouns"), "modules")[0] == "modules"
    assert re.fullmatch(lang.any_of("cues.hereafter"), "im Folgenden", re.VERBOSE)
    with pytest.raises(TypeError, match=r"de\.toml: waves\.nouns"):
        lang.words("waves.nouns")


def test_a_language_is_one_more_file_and_cached_indexes_follow_words_and_rules(tmp_path):
    copy = tmp_path / "linker"
    shutil.copytree(PACKAGE, copy, ignore=shutil.ignore_patterns("app", "weights", "migrations"))

    def probe():
        command = [sys.executable, "-c", PROBE]
        return json.loads(subprocess.run(command, cwd=tmp_path, capture_output=True, check=True).stdout)

    assert probe() == {"builds": 1, "waves": [], "months": [], "origin": "title"}
    assert probe()["builds"] == 0
    (copy / "text" / "lang" / "fr.toml").write_text(FRENCH, encoding="utf-8")
    assert probe() == {"builds": 1, "waves": ["3"], "months": [2], "origin": "series"}
    with (copy / "registry" / "studies" / "titles.py").open("a") as rules:
        rules.write("_LONGEST_NAME = 100\n")
    assert probe()["builds"] == 1


@pytest.mark.parametrize(
    ("function", "folded"),
    [(fold_case, "müller-søe"), (fold_for_search, "mueller-soe"), (fold, "muller-søe")],
)
def test_the_three_folds_differ_in_what_they_make_alike(function, folded):
    assert function("MÜLLER-Søe") == folded
    assert (function("Mueller") == function("Müller")) is (function is not fold_case)


@pytest.mark.parametrize("century", [1000, 1500, 1900])
def test_a_years_pattern_begins_at_its_century(century):
    years = [year for year in range(3000) if re.fullmatch(year_since(century), str(year))]
    assert years == list(range(century, 2100))


@pytest.mark.parametrize(
    ("doi", "is_data"),
    [
        ("10.4232/1.10445", True),
        ("10.4232/pairfam.5678.6.0.0", True),
        ("10.4232/10.mdsdoc.3.1", False),
        ("10.5157/NEPS:BW:3.0.0", True),
        ("10.5157/neps:sc6:5.1.0", True),
        ("10.5157/NEPS:SP01:1.0", False),
        ("10.21338/NSD-ESS9-2018", True),
        ("10.1007/s11577-010-0101-2", False),
    ],
)
def test_a_data_archives_doi_is_told_from_a_publications(doi, is_data):
    assert bool(DATA_DOI.match(doi)) is is_data
