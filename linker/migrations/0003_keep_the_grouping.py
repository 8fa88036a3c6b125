from django.apps.registry import Apps
from django.db import migrations, models


def keep_the_grouping(apps: Apps, _: object) -> None:
    apps.get_model("linker", "Record").objects.update(grouped_in=models.F("study"))


class Migration(migrations.Migration):
    dependencies = [("linker", "0002_lasting_studies")]

    operations = [migrations.RunPython(keep_the_grouping, migrations.RunPython.noop)]
