from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("linker", "0006_mend_misread_records"),
    ]

    operations = [
        migrations.AddField(
            model_name="record",
            name="words",
            field=models.TextField(
                blank=True, editable=False, help_text="Titles, DOI and numbers, folded for searching."
            ),
        ),
    ]
