from annotate.models.lessons import Lesson, SettledName
from annotate.models.uses import StudyDecision, Use
from datarefs.core.jobs import run_pending
from linker.models.records import Record
from tests.annotate.curation.curation_client import ALLBUS
from tests.annotate.uses.card_client import confirmed


def test_a_ticked_record_can_be_deleted_only_once_its_paper_is(mine, admin_api, django_capture_on_commit_callbacks):
    def delete_record():
        admin_api.post(f"/admin/linker/record/{record.pk}/delete/", {"post": "yes"}, format="multipart")
        return not Record.objects.filter(pk=record.pk)

    record = Record.objects.get(key=ALLBUS)
    mine.decide("allbus", confirmed(dois=[ALLBUS]))
    mine.decide("mikrozensus", confirmed())
    run_pending()
    assert not delete_record()
    assert "would require deleting" in admin_api.get(f"/admin/linker/record/{record.pk}/delete/").text
    with django_capture_on_commit_callbacks(execute=True):
        assert mine.api.delete(f"{mine.url}/").status_code == 204
    assert [model.objects.count() for model in (Use, StudyDecision, SettledName, Lesson)] == [0, 0, 0, 0]
    assert delete_record()
