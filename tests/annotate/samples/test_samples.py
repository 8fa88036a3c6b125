import io

from annotate.models.judgments import Link
from annotate.models.uses import Use
from datarefs.core.jobs import run_pending
from linker.app.papers.intake import add_paper
from linker.app.records.store import save_records
from linker.models.papers import Paper
from linker.models.records import Record
from linker.registry import model
from tests.annotate.curation.curation_client import ACCEPTED, ALLBUS, CurationClient
from tests.annotate.uses.card_client import CardClient, confirmed


def test_samples_load_once_and_leave_without_taking_real_work_with_them(admin_api):
    save_records([model.Record("10.1000/real", (model.Title("A real record"),))], source="real.csv")
    loaded = admin_api.post("/api/samples/").json()
    assert admin_api.post("/api/samples/").json() == loaded
    assert (loaded["papers"], loaded["records"] >= 60) == (3, True)
    own = add_paper(io.BytesIO(b"We use the ALLBUS 2010."), "own.txt").paper
    run_pending()
    samples = Paper.objects.filter(is_sample=True)
    assert all(paper.state == "ready" and paper.review.mentions for paper in samples)
    desk = CurationClient(admin_api, own)
    desk.act(desk.change("ALLBUS", ACCEPTED))

    assert admin_api.delete("/api/samples/").json() == {"papers": 0, "records": 0}
    run_pending()
    assert (Paper.objects.get(), Link.objects.get().record.doi) == (own, ALLBUS)
    assert Record.objects.listed().get().doi == "10.1000/real"


def test_only_admins_load_and_remove_samples(api):
    assert [call("/api/samples/").status_code for call in (api.get, api.post, api.delete)] == [200, 403, 403]


def test_uses_in_real_papers_outlast_the_samples(admin_api):
    admin_api.post("/api/samples/")
    own = add_paper(io.BytesIO(b"We use the ALLBUS 2010. We also use the Eurobarometer data."), "own.txt").paper
    run_pending()
    desk, sample = CardClient(admin_api, own), CardClient(admin_api, Paper.objects.filter(is_sample=True).first())
    sample.decide(sample.get("workspace")["cards"][0]["key"], confirmed())
    desk.decide("allbus", confirmed(dois=[ALLBUS]))
    desk.decide("eurobarometer", confirmed("mentioned"))
    before = desk.uses()

    assert admin_api.delete("/api/samples/").json() == {"papers": 0, "records": 0}
    run_pending()
    assert (desk.uses(), Use.objects.count()) == (before, 2)
