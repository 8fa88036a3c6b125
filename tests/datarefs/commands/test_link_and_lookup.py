import json
import os
import subprocess
import sys

import pytest

from datarefs.cli import main

REGISTRY = (
    "doi,title\n10.1000/a,Survey ALLBUS 2010 [bold]x[/bold]\n10.1000/b,Survey ALLBUS 2012\n10.1000/c,Größe (SOEP)\n"
)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("DATAREFS_HOME", str(tmp_path / "home"))
    monkeypatch.delenv("DATABASE_URL", raising=False)
    monkeypatch.chdir(tmp_path)
    (tmp_path / "registry.csv").write_text(REGISTRY, encoding="utf-8")
    (tmp_path / "a.txt").write_text("We use ALLBUS 2010.")
    return tmp_path


@pytest.fixture
def datarefs(capsys):
    def run(*arguments, registry="registry.csv"):
        status = main([*arguments, "--method", "tfidf", *(["--registry", registry] if registry else [])])
        return status, *capsys.readouterr()

    return run


def rows(output):
    return [json.loads(line) for line in output.splitlines()]


def test_link_writes_the_documented_line(datarefs):
    status, out, err = datarefs("link", "a.txt", "--format", "jsonl")
    (paper,) = rows(out)
    (mention,) = paper["mentions"]
    assert (status, err, paper["file"]) == (0, "", "a.txt")
    assert {"text": "ALLBUS", "start": 7, "end": 13, "unregistered": False}.items() <= mention.items()
    assert [candidate["doi"] for candidate in mention["candidates"]] == ["10.1000/a", "10.1000/b"]
    assert [(dataset["doi"], dataset["role"]) for dataset in paper["datasets"]] == [("10.1000/a", "used")]
    assert [feature["feature"] for feature in paper["features"]] == ["ALLBUS"]


@pytest.mark.parametrize("by", ["mention", "feature", "dataset"])
def test_tables_show_titles_as_they_are(datarefs, by):
    status, out, _ = datarefs("link", "a.txt", "--by", by)
    assert status == 0
    assert "10.1000/a   Survey ALLBUS 2010 [bold]x[/bold]" in out


def test_studies_are_in_the_line_and_in_a_table_of_their_own(datarefs):
    (paper,) = rows(datarefs("link", "a.txt", "--format", "jsonl")[1])
    (study,) = paper["studies"]
    assert {"name": "ALLBUS", "role": "used", "years": [2010], "dois": ["10.1000/a"]}.items() <= study.items()
    assert (study["mentions"], study["evidence"]) == ([0], [{"start": 0, "end": 19, "mention": 0}])
    out = " ".join(datarefs("link", "a.txt", "--by", "study")[1].split())
    assert "1 mention, 1 study" in out
    assert "ALLBUS used 2010 10.1000/a Survey ALLBUS 2010 [bold]x[/bold]" in out


def test_a_bad_file_fails_alone(datarefs):
    status, out, err = datarefs("link", "gone.pdf", "a.txt", "--format", "jsonl")
    gone, good = rows(out)
    assert (status, gone) == (1, {"file": "gone.pdf", "error": "there is no such file"})
    assert good["mentions"]
    assert "1 of 2 papers failed" in err


def test_a_folder_stands_for_its_papers(datarefs, folder):
    (folder / "more").mkdir()
    for name in ("more/b.TXT", ".hidden.txt", "~$lock.docx"):
        (folder / name).write_text("SOEP")
    _, out, _ = datarefs("link", ".", "--format", "jsonl")
    assert [paper["file"] for paper in rows(out)] == ["a.txt", "more/b.TXT"]


def test_a_folder_without_papers_is_refused(datarefs, folder):
    (folder / "empty").mkdir()
    status, _, err = datarefs("link", "empty")
    assert status == 1
    assert "empty: this folder holds no papers" in err


@pytest.mark.parametrize("registry", ["gone.csv", "a.txt", "."])
def test_a_bad_registry_is_named(datarefs, registry):
    status, out, err = datarefs("lookup", "ALLBUS", registry=registry)
    assert (status, out) == (1, "")
    assert err.startswith(f"datarefs: {registry} ")


def test_a_changed_registry_is_read_again_and_its_bad_rows_are_listed(datarefs, folder):
    datarefs("lookup", "PIAAC")
    (folder / "registry.csv").write_text("doi,title\n10.1000/p,Skills (PIAAC)\n10.1000/q,\n")
    _, out, err = datarefs("lookup", "PIAAC")
    assert "10.1000/p" in out
    assert "line 3" in err


def test_without_a_registry_the_starter_is_used_and_named(datarefs):
    _, out, err = datarefs("link", "a.txt", registry=None)
    assert "10.4232/" in out
    assert "starter registry" in err


def test_a_cache_that_cannot_be_written_is_done_without(datarefs, folder, monkeypatch):
    monkeypatch.setenv("DATAREFS_HOME", str(folder / "a.txt" / "home"))
    (folder / "registry.csv").write_text("doi,title\n10.1000/n,Education (NEPS)\n")
    status, out, _ = datarefs("lookup", "NEPS")
    assert status == 0
    assert "10.1000/n" in out


@pytest.mark.parametrize(("encoding", "end"), [("utf-8-sig", "\n"), ("cp1252", "\r\n"), ("utf-16", "\r\n")])
def test_lookup_answers_each_input_line(datarefs, folder, monkeypatch, encoding, end):
    names = ["Größe SOEP", "", "Unknown"]
    (folder / "names").write_bytes(end.join(names).encode(encoding))
    with (folder / "names").open() as file:
        monkeypatch.setattr(sys, "stdin", file)
        _, out, _ = datarefs("lookup", "--format", "jsonl")
    assert [(row["query"], row["unregistered"]) for row in rows(out)] == list(
        zip(names, [False, True, True], strict=True)
    )


def test_the_installations_registry_is_used_once_it_has_records(folder):
    environment = {name: value for name, value in os.environ.items() if name != "DJANGO_SETTINGS_MODULE"}

    def run(*arguments):
        return subprocess.run([sys.executable, *arguments], env=environment, capture_output=True, text=True, check=True)

    run("-m", "datarefs", "registry", "import", "registry.csv")
    as_in_a_notebook = (
        "import asyncio, datarefs\n"
        "async def cell(): print(datarefs.lookup('SOEP', method='tfidf').candidates[0].doi)\n"
        "asyncio.run(cell())"
    )
    done = run("-c", as_in_a_notebook)
    assert (done.stdout, done.stderr) == ("10.1000/c\n", "")
