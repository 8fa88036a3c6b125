"""A little of everyone's work, and how the app shows it. Both need an open installation."""

import hashlib
import uuid

from django.test import Client

from datarefs.core.jobs import run_pending
from datarefs.core.models.people import User
from tests.support.running_app import PASSWORD


def signed_in():
    client = Client(headers={"host": "localhost"})
    assert client.post("/api/session/", {"username": "admin", "password": PASSWORD}).status_code == 200
    return client


def do_work():
    """Return the routes that show it."""
    User.objects.create_user("admin", password=PASSWORD, role="admin")
    client = signed_in()

    def call(method, route, data=None):
        answer = getattr(client, method)(f"/api/{route}", data or {}, content_type="application/json")
        assert answer.status_code < 300, (route, answer.content)
        run_pending()
        return answer.json() if answer.content else None

    call("post", "samples/")
    call("post", "tokens/", {"name": "Scripts"})
    paper = f"papers/{call('get', 'papers/?q=vertrauen')['results'][0]['id']}"
    _curate(call, paper)
    standard = f"gold/standards/{_first(call('get', 'gold/standards/'))['id']}"
    call("post", f"{standard}/versions/")
    evaluation = call("post", "evaluations/", {"standard": int(standard.rsplit("/", 1)[1]), "version": 1})
    collection = f"collections/{_first(call('get', 'collections/'))['id']}"
    file = f"collection-files/{_first(call('get', f'{collection}/files/'))['id']}"
    return [
        *(f"{paper}/{part}" for part in ("", "text/", "original/", "actions/", "references/", "publication/")),
        *(f"{paper}/workspace/", "export/?format=csv", "references/?q=gr%C3%BC%C3%9Fe", "tokens/"),
        *(f"{standard}/export/", f"evaluations/{evaluation['id']}/"),
        *(f"{collection}/examples/", f"{file}/content/", f"{file}/citation/?xpath=/codeBook/dataDscr/var[1]"),
    ]


def _first(listed):
    return (listed["results"] if isinstance(listed, dict) else listed)[0]


def _curate(call, paper):
    workspace = call("get", f"{paper}/workspace/")
    linked = [mention for mention in workspace["mentions"] if not mention["unregistered"]]
    doi = workspace["rankings"][linked[0]["ranking"]][0]["doi"]
    states = [{"verdict": "accepted", "accepted": [doi], "note": "Geprüft 😀"}, *[{"verdict": "not_a_dataset"}] * 2]
    for mention, state in zip(linked, states, strict=False):
        action = {
            "id": uuid.uuid4(),
            "changes": [{"start": mention["start"], "quote": mention["text"], "state": state}],
        }
        call("post", f"{paper}/actions/", action)
    call("post", f"{paper}/actions/", {"id": uuid.uuid4(), "undoes": action["id"]})
    call("post", f"{paper}/references/", {"text": "Beispiel-Institut (2020): Grüße aus dem Archiv. Köln."})
    call("post", f"{paper}/finish/")
    call("patch", f"{paper}/", {"year": 2020})
    call("put", f"{paper}/publication/")


def answers(routes):
    """JSON as it is, and a checksum of any other answer."""
    client, found = signed_in(), {}
    for route in routes:
        answer = client.get(f"/api/{route}")
        assert answer.status_code == 200, (route, answer.content)
        is_json = answer["Content-Type"] == "application/json"
        found[route] = answer.json() if is_json else hashlib.sha256(answer.getvalue()).hexdigest()
    return found
