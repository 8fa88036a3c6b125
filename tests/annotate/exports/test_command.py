import json

import pytest

from datarefs.cli import main
from tests.annotate.curation.curation_client import ALLBUS
from tests.annotate.exports.readers import EUROBAROMETER, LINKS


@pytest.fixture
def run(capsysbinary, monkeypatch):
    monkeypatch.setattr("datarefs.commands.export.open_installation", lambda: None)  # the tests' database is open

    def run(*arguments):
        status = main(["export", *map(str, arguments)])
        out, err = capsysbinary.readouterr()
        return status, out, err.decode()

    return run


def test_a_paper_is_named_by_id_doi_or_file_and_comes_as_from_the_api(paper, run, export):
    for name in (paper.pk, "doi:10.1000/P", "in/Müller 2015.txt"):
        assert run(name, "--format", "html") == (0, export(paper, "html"), "1 paper, 1 accepted link.\n")


def test_everything_or_only_the_finished(paper, run, api):
    assert len(json.loads(run()[1])["@graph"]) == 1
    assert LINKS["csv"](run("--format", "csv", "--finished")[1]) == []
    api.post(f"/api/papers/{paper.pk}/finish/")
    content = run("--format", "csv", "--finished", "--suggestions")[1]
    assert LINKS["csv"](content) == [(ALLBUS, True), (EUROBAROMETER, False)]


def test_a_failed_export_leaves_the_last_one(paper, run, tmp_path, monkeypatch):
    output = tmp_path / "links.ris"
    assert run("--format", "ris", "-o", output)[:2] == (0, b"")

    def interrupted(*_, **__):
        raise KeyboardInterrupt

    monkeypatch.setattr("annotate.exports.loading.linked_paper", interrupted)
    assert run("-o", output)[0] == 130
    assert LINKS["ris"](output.read_bytes()) == [(ALLBUS, True)]
    assert list(tmp_path.iterdir()) == [output]


def test_errors_name_the_cause(paper, run, tmp_path):
    assert run("gone.pdf") == (1, b"", "datarefs: gone.pdf: the library has no paper with this id, DOI or file name.\n")
    status, _, message = run("-o", tmp_path / "missing" / "links.csv")
    assert status == 1
    assert "links.csv: the file cannot be written" in message
