from django.apps.registry import Apps
from django.db import migrations
from django.db.models import Exists, OuterRef, Q


def remember_whole_studies(apps: Apps, _: object) -> None:
    records = apps.get_model("linker", "Record").objects
    attached = set()
    for model, path in (("Mark", "marking__gold_paper__standard"), ("Ruling", "gold_paper__standard")):
        for standard, dois in apps.get_model("annotate", model).objects.values_list(path, "studies").iterator():
            attached |= {(standard, doi.lower()) for doi in dois}
    for standard, key in sorted(attached):
        if dois := list(records.filter(study__records__key=key).order_by("key").values_list("doi", flat=True)):
            apps.get_model("annotate", "WholeStudy").objects.create(standard_id=standard, key=key, dois=dois)


def count_curators_as_assisted(apps: Apps, _: object) -> None:
    """Whoever had decided on a paper before marking it was not blind."""
    actions = apps.get_model("annotate", "Action").objects
    own = actions.filter(paper=OuterRef("gold_paper__paper"), user=OuterRef("assessor"))
    earlier = Exists(own.filter(created_at__lt=OuterRef("completed_at"))) | (Q(completed_at=None) & Exists(own))
    apps.get_model("annotate", "Marking").objects.filter(earlier).update(assisted=True)


class Migration(migrations.Migration):
    dependencies = [("annotate", "0007_gold_studies_and_roles"), ("linker", "0001_initial")]

    operations = [
        migrations.RunPython(remember_whole_studies, migrations.RunPython.noop),
        migrations.RunPython(count_curators_as_assisted, migrations.RunPython.noop),
    ]
