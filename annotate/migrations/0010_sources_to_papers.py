"""A publication's kind, source and publisher become its paper's. The public records and their datestamps stay."""

from typing import Any

from django.db import migrations


def move_to_papers(apps: Any, _schema_editor: Any) -> None:
    Publication, Paper = apps.get_model("annotate", "Publication"), apps.get_model("linker", "Paper")
    for pk, paper, kind, details in list(Publication.objects.values_list("pk", "paper", "kind", "details")):
        if paper is not None:
            container, publisher = details.pop("source", ""), details.pop("publisher", "")
            Paper.objects.filter(pk=paper).update(kind=kind, container=container, publisher=publisher)
            Publication.objects.filter(pk=pk).update(details=details)


class Migration(migrations.Migration):
    dependencies = [("annotate", "0009_settled_names_and_used_studies"), ("linker", "0011_bibliographic_fields")]
    operations = [migrations.RunPython(move_to_papers, migrations.RunPython.noop)]
