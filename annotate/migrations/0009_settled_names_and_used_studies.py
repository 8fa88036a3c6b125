from typing import Any

import django.db.models.deletion
from django.db import migrations, models


def count_used_studies(apps: Any, schema_editor: Any) -> None:
    used = apps.get_model("annotate", "Use").objects.filter(role="used", paper=models.OuterRef("paper"))
    count = used.values("paper").annotate(count=models.Count("pk")).values("count")
    apps.get_model("annotate", "Review").objects.filter(models.Exists(used)).update(studies_used=models.Subquery(count))


class Migration(migrations.Migration):
    dependencies = [
        ("annotate", "0008_gold_of_release_1"),
        ("linker", "0010_follow_earlier_changes"),
    ]

    operations = [
        migrations.AddField(
            model_name="review",
            name="studies_used",
            field=models.PositiveIntegerField(default=0, help_text="Uses with the role “used”."),
        ),
        migrations.CreateModel(
            name="SettledName",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("feature", models.CharField(db_index=True, max_length=500)),
                (
                    "name",
                    models.CharField(blank=True, help_text="The quote without its article and years.", max_length=500),
                ),
                (
                    "verdict",
                    models.CharField(
                        choices=[
                            ("open", "Open"),
                            ("accepted", "Accepted"),
                            ("none_of_these", "None Of These"),
                            ("not_a_dataset", "Not A Dataset"),
                            ("unregistered", "A dataset, but not in the registry"),
                            ("removed", "Span mended or taken back"),
                        ],
                        help_text="Open: the study, edition not determined.",
                        max_length=20,
                    ),
                ),
                ("suggested", models.BooleanField(help_text="The linker was sure of them.")),
                (
                    "rank",
                    models.PositiveSmallIntegerField(help_text="Of the best ticked candidate, from 1.", null=True),
                ),
                (
                    "teaches",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("names", "this name, which the dictionary lacked, names a dataset"),
                            ("overruled", "this name meant another study than the dictionary says"),
                            ("dataset", "this feature named a dataset"),
                            ("no_dataset", "this feature named no dataset"),
                            ("accepted", "this record was accepted"),
                        ],
                        help_text="Of the name.",
                        max_length=10,
                    ),
                ),
                (
                    "doi",
                    models.CharField(
                        blank=True, help_text="A record of the study that the name meant.", max_length=300
                    ),
                ),
                ("mentions", models.PositiveIntegerField()),
                (
                    "action",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="annotate.action"
                    ),
                ),
                (
                    "decision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="annotate.studydecision"
                    ),
                ),
                (
                    "paper",
                    models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name="+", to="linker.paper"),
                ),
            ],
        ),
        migrations.RunPython(count_used_studies, migrations.RunPython.noop),
    ]
