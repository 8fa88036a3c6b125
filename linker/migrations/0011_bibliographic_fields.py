from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("linker", "0010_follow_earlier_changes"),
    ]

    operations = [
        migrations.AddField(
            model_name="paper",
            name="container",
            field=models.CharField(blank=True, help_text="The journal, book or series.", max_length=500),
        ),
        migrations.AddField(
            model_name="paper",
            name="emptied",
            field=models.JSONField(default=list, editable=False, help_text="The fields that a person has cleared."),
        ),
        migrations.AddField(
            model_name="paper",
            name="issue",
            field=models.CharField(blank=True, max_length=50),
        ),
        migrations.AddField(
            model_name="paper",
            name="kind",
            field=models.CharField(
                blank=True,
                choices=[
                    ("thesis", "Thesis"),
                    ("article", "Journal article"),
                    ("conference_paper", "Conference paper"),
                    ("report", "Report or working paper"),
                    ("book", "Book"),
                    ("chapter", "Book chapter"),
                    ("other", "Other paper"),
                ],
                max_length=20,
            ),
        ),
        migrations.AddField(
            model_name="paper",
            name="page_range",
            field=models.CharField(blank=True, help_text="Its pages in the container, such as 45–67.", max_length=50),
        ),
        migrations.AddField(
            model_name="paper",
            name="publisher",
            field=models.CharField(blank=True, max_length=500),
        ),
        migrations.AddField(
            model_name="paper",
            name="volume",
            field=models.CharField(blank=True, max_length=50),
        ),
    ]
