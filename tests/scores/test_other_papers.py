"""The suites that the linker was not built with are large, so a fixed part of each is held to floors."""

import json

from tests.scores.figures import assert_floors
from tests.support.shared_data import DATA, needs_shared


def lines_of(path):
    return [line for line in path.read_text(encoding="utf-8").split("\n") if line]


@needs_shared
def test_every_tenth_paper_of_the_archive_keeps_its_figures(tmp_path):
    lines, part = lines_of(DATA / "archive" / "datasets.jsonl")[::10], tmp_path / "archive"
    part.mkdir()
    (part / "datasets.jsonl").write_text("\n".join(lines), encoding="utf-8")
    for name in (json.loads(line)["file"] for line in lines):
        (part / name).symlink_to(DATA / "archive" / name)
    assert_floors("archive", {"offered": 0.74, "used_f1": 0.36, "study_f1": 0.72}, data=tmp_path)


@needs_shared
def test_every_fifth_document_from_other_fields_keeps_its_figures(tmp_path):
    (tmp_path / "mentions").mkdir()
    for path in (DATA / "mentions").glob("*.jsonl"):
        lines = lines_of(path)
        chosen = set(sorted({json.loads(line)["doc"] for line in lines})[::5])
        part = (line for line in lines if json.loads(line)["doc"] in chosen)
        (tmp_path / "mentions" / path.name).write_text("\n".join(part), encoding="utf-8")
    assert_floors("mentions", {"kaggle_f1": 0.71, "heddes_f1": 0.03, "gsap_f1": 0.07}, data=tmp_path)
