from django.apps.registry import Apps
from django.db import migrations
from django.db.backends.base.schema import BaseDatabaseSchemaEditor

from linker.models.records import search_words, study_words

_AT_ONCE = 2000


def fold_words(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    records = apps.get_model("linker", "Record").objects.order_by("pk")
    last = 0
    with editor.connection.cursor() as cursor:
        while rows := list(
            records.filter(pk__gt=last).values("pk", "doi", "title", "titles", "archive_numbers")[:_AT_ONCE]
        ):
            cursor.executemany(
                "UPDATE linker_record SET words = %s WHERE id = %s", [(_words(r), r["pk"]) for r in rows]
            )
            last = rows[-1]["pk"]
        names = apps.get_model("linker", "Study").objects.values_list("name", "pk")
        cursor.executemany(
            "UPDATE linker_study SET words = %s WHERE id = %s", [(study_words([n]), pk) for n, pk in names]
        )


def _words(record: dict) -> str:
    titles = [text for text, _ in record["titles"]] or [record["title"]]
    return search_words([*titles, record["doi"], *record["archive_numbers"]])


class Migration(migrations.Migration):
    dependencies = [("linker", "0007_record_words")]

    operations = [migrations.RunPython(fold_words, migrations.RunPython.noop)]
