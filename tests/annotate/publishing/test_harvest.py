"""Sickle, an independent client, harvests the running app."""

from pathlib import Path

import pytest
from sickle import Sickle
from sickle.oaiexceptions import NoRecordsMatch

from tests.support.running_app import PATIENCE


def test_an_independent_client_harvests_everything(app, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1,localhost")
    app.python(f"{Path(__file__).with_name('records.py').read_text()}\nadd_records(120)")
    for method in ("GET", "POST"):
        harvester = Sickle(f"{app.url}/oai", http_method=method, timeout=PATIENCE)
        assert harvester.Identify().deletedRecord == "persistent"
        for form in harvester.ListMetadataFormats():
            records = list(harvester.ListRecords(metadataPrefix=form.metadataPrefix))
            titles = [record.metadata["title"][0] for record in records if not record.deleted]
            assert (len(records), titles) == (120, [f"Paper {number}" for number in range(120) if number % 10])

    assert [each.setSpec for each in harvester.ListSets()] == ["type", "type:thesis", "type:article"]
    assert len(list(harvester.ListRecords(metadataPrefix="oai_dc", set="type:article"))) == 60
    headers = list(harvester.ListIdentifiers(metadataPrefix="oai_dc", **{"from": "2020-01-28"}))
    assert len(headers) == 4
    record = harvester.GetRecord(identifier=headers[0].identifier, metadataPrefix="oai_etdms_references")
    assert record.metadata["references"][0] == "Weber, Max (1922): Wirtschaft & Gesellschaft."
    with pytest.raises(NoRecordsMatch):
        harvester.ListRecords(metadataPrefix="oai_dc", until="2019-12-31")
