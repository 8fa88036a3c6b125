import io

from datarefs.core.jobs import run_pending
from linker.app.papers.intake import add_paper
from tests.linker.documents.helpers import column, pdf


def test_a_blind_assessor_gets_the_place_of_every_word_alike_and_only_in_their_own_paper(
    registry, api, first, second, make_standard
):
    paper = add_paper(io.BytesIO(pdf(column(["We analyse the ALLBUS 2010"]))), "paper.pdf").paper
    run_pending()
    paper.refresh_from_db()
    make_standard([paper], [first, second])
    assert first.api.get(f"{first.url}original/pages/").json() == {
        "sizes": [{"width": 595, "height": 842}],
        "runs": [{"start": 0, "end": 26, "page": 1}],
    }
    placed = first.api.get(f"{first.url}original/pages/1/").json()
    assert placed == api.get(f"/api/papers/{paper.pk}/original/pages/1/").json()
    assert [word["start"] for word in placed["words"]] == [0, 3, 11, 15, 22]
    assert {*placed, *placed["words"][3]} == {
        "revision",
        "words",
        "start",
        "end",
        "row",
        "left",
        "top",
        "right",
        "bottom",
    }
    closed = [f"{second.url}original/pages/", f"{second.url}original/pages/1/", f"{first.url}original/pages/2/"]
    assert [first.api.get(url).status_code for url in closed] == [404] * 3


def test_a_paper_that_is_no_pdf_has_no_pages(paper, api):
    assert "not been read as a PDF" in api.get(f"/api/papers/{paper.pk}/original/pages/").json()["detail"]
