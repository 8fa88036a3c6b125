"""The shipped models were trained on these documents, so the floors catch a fault and measure nothing.

docs/figures.md has the cross-validated figures.
"""

import pytest

from tests.scores.figures import assert_floors
from tests.support.shared_data import DATA, needs_shared

SUITES = {
    "references": (
        "ssoar/references.jsonl",
        9,
        {
            "text_f1": 0.97,
            "reference_f1": 0.94,
            "de-end_f1": 0.97,
            "en-end_f1": 0.97,
            "de-footnote_f1": 0.82,
            "authors": 0.95,
            "year": 0.98,
            "title": 0.97,
            "source": 0.81,
        },
    ),
    "theses": ("theses/reference-lines.jsonl", 6, {"text_f1": 0.99, "worst_f1": 0.99}),
}


@needs_shared
@pytest.mark.parametrize("suite", SUITES)
def test_every_nth_document_keeps_its_figures(suite, tmp_path):
    labels, step, floors = SUITES[suite]
    source, subset = DATA / labels, tmp_path / labels
    subset.parent.mkdir()
    subset.write_bytes(b"\n".join(source.read_bytes().split(b"\n")[2::step]))
    for path in set(source.parent.iterdir()) - {source}:
        (subset.parent / path.name).symlink_to(path)
    assert_floors(suite, floors, data=tmp_path)
