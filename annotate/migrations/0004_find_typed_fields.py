"""Release 1.0.0 did not note which fields a person typed. So that none is lost, each that the text does not give counts."""

from django.apps.registry import Apps
from django.db import migrations


def find_typed_fields(apps: Apps, schema_editor: object) -> None:
    from annotate.references.entries import read_fields

    references = apps.get_model("annotate", "Reference").objects
    for pk in list(references.exclude(edited_at=None).values_list("pk", flat=True)):
        entry = references.get(pk=pk)
        entry.typed = [name for name, read in read_fields(entry.text).items() if getattr(entry, name, read) != read]
        entry.save(update_fields=["typed"])


class Migration(migrations.Migration):
    dependencies = [("annotate", "0003_reference_typed")]

    operations = [migrations.RunPython(find_typed_fields, migrations.RunPython.noop)]
