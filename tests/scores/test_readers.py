"""Files as publishers and authors make them."""

import json

from tests.scores.figures import assert_floors
from tests.support.shared_data import DATA, needs_shared


@needs_shared
def test_publishers_articles_give_their_number_of_references():
    assert_floors("articles", {"pdf": 0.93, "html": 1.0, "jats": 1.0})


@needs_shared
def test_each_ordinary_paper_is_read_right(tmp_path):
    source, subset = DATA / "ordinary", tmp_path / "ordinary"
    subset.mkdir()
    cases = map(json.loads, (source / "cases.jsonl").read_text(encoding="utf-8").splitlines())
    papers = [case for case in cases if case["command"] != "registry" and not case["file"].startswith("false-")]
    (subset / "cases.jsonl").write_text("\n".join(map(json.dumps, papers)), encoding="utf-8")
    for case in papers:
        (subset / case["file"]).symlink_to(source / case["file"])
    assert_floors("ordinary", {"right": 1.0}, data=tmp_path)


@needs_shared
def test_first_pages_give_their_metadata():
    assert_floors("front", {"ssoar_complete": 0.88, "articles_complete": 0.9})
