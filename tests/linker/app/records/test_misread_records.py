from importlib import import_module

from django.apps import apps

from annotate.exports.data_citations import dataset_item
from datarefs.core.formats.bibtex import write_bibtex
from datarefs.core.jobs import run_pending
from linker.app.engine import current_engine
from linker.app.records.store import save_records
from linker.models.harvests import Load
from linker.models.records import Record
from linker.registry import model as registry

mend_records = import_module("linker.migrations.0006_mend_misread_records").mend_records
LABEL = "Internationale Umfrageprogramme"


def store(doi, title, source="GESIS", **fields):
    save_records([registry.Record(doi, (registry.Title(title),), **fields)], source=source)


def test_the_upgrade_mends_what_was_misread_and_has_it_indexed(db):
    Load.objects.create(kind="harvest", name="GESIS", state="done")
    store("10.4232/1.11", "Harbour Survey 2008", archive_numbers=("ZA4950", LABEL))
    store("10.4232/1.12", "Harbour Survey 2012", archive_numbers=("ZA5900", "1", LABEL))
    store("10.5072/typed", "Rents", "ours.csv", archive_numbers=("Box 7",))
    store("10.5072/dump", "Wages", "dump.json", archive_numbers=("AT0042", "1"))
    store("10.5072/dump/f1", "wages.tab", relations=(registry.Relation("IsPartOf", "10.5072/DUMP"),))
    current_engine()
    mend_records(apps, None)
    assert list(Record.objects.listed().order_by("key").values_list("archive_numbers", flat=True)) == [
        ["ZA4950"],
        ["ZA5900"],
        ["AT0042"],
        ["Box 7"],
    ]
    assert Record.objects.get(withdrawn=True).title == "wages.tab"
    run_pending()
    assert Record.objects.get(key="10.4232/1.11").study.record_count == 2
    assert current_engine().linker.lookup("Harbour Survey 2008").candidates[0].doi == "10.4232/1.11"
    mend_records(apps, None)
    assert run_pending() == 0


def test_an_organisation_is_exported_under_its_whole_name(db):
    creators = ("Infratest, München", "Forschungsgruppe Wahlen, Mannheim", "van Roe, Jane")
    store("10.5072/a", "Polls", creators=creators, organisations=creators[:1])
    item = dataset_item(Record.objects.get())
    assert item["author"] == [
        {"literal": creators[0]},
        {"literal": creators[1]},
        {"family": "van Roe", "given": "Jane"},
    ]
    assert "{{Infratest, München} and {Forschungsgruppe Wahlen, Mannheim} and van Roe" in "".join(write_bibtex([item]))
