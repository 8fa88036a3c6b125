import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("linker", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.AddField(
            model_name="record",
            name="grouped_in",
            field=models.ForeignKey(
                editable=False,
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="grouped_records",
                to="linker.study",
            ),
        ),
        migrations.AddField(
            model_name="record",
            name="moved_to",
            field=models.ForeignKey(
                editable=False,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="moved_records",
                to="linker.study",
            ),
        ),
        migrations.AddField(
            model_name="study",
            name="first_records_at",
            field=models.DateTimeField(blank=True, help_text="When it gained records, having had none.", null=True),
        ),
        migrations.AddField(
            model_name="study",
            name="listed_names",
            field=models.JSONField(blank=True, default=list, help_text="What the index and the known studies call it."),
        ),
        migrations.AddField(
            model_name="study",
            name="merged_into",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="merged",
                to="linker.study",
            ),
        ),
        migrations.AddField(
            model_name="study",
            name="name_de",
            field=models.TextField(blank=True, verbose_name="German name"),
        ),
        migrations.AddField(
            model_name="study",
            name="name_en",
            field=models.TextField(blank=True, verbose_name="English name"),
        ),
        migrations.AddField(
            model_name="study",
            name="named",
            field=models.BooleanField(
                default=False, help_text="A person has given the names, so a rebuild leaves them."
            ),
        ),
        migrations.AddField(
            model_name="study",
            name="origin",
            field=models.CharField(
                choices=[
                    ("registry", "the registry's titles"),
                    ("known", "the known studies"),
                    ("paper", "a name in a paper"),
                    ("curator", "a curator"),
                ],
                default="registry",
                max_length=10,
            ),
        ),
        migrations.AddField(
            model_name="study",
            name="other_names",
            field=models.JSONField(blank=True, default=list),
        ),
        migrations.AddField(
            model_name="study",
            name="ours",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="study",
            name="publisher",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="study",
            name="regrouped_at",
            field=models.DateTimeField(blank=True, help_text="When a rebuild last parted its records.", null=True),
        ),
        migrations.AddField(
            model_name="study",
            name="url",
            field=models.URLField(blank=True, max_length=500, verbose_name="address"),
        ),
        migrations.AddField(
            model_name="study",
            name="words",
            field=models.TextField(blank=True, editable=False, help_text="All its names, folded for searching."),
        ),
        migrations.AlterField(
            model_name="study",
            name="record_count",
            field=models.PositiveIntegerField(default=0, help_text="Without withdrawn and pasted ones."),
        ),
        migrations.CreateModel(
            name="StudyChange",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("create", "Create"),
                            ("edit", "Edit"),
                            ("merge", "Merge"),
                            ("unmerge", "Unmerge"),
                            ("move", "Move"),
                        ],
                        max_length=10,
                    ),
                ),
                (
                    "details",
                    models.JSONField(default=dict, help_text="The old and new value of each field, or the moved DOIs."),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "other",
                    models.ForeignKey(
                        help_text="Where it or its records went.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="changes_by_others",
                        to="linker.study",
                    ),
                ),
                (
                    "study",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="changes", to="linker.study"
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        help_text="None for a rebuild.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="StudyKey",
            fields=[
                ("key", models.CharField(max_length=200, primary_key=True, serialize=False)),
                (
                    "study",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="other_keys", to="linker.study"
                    ),
                ),
            ],
        ),
    ]
