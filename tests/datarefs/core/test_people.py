from datetime import timedelta

from django.db.models import F
from rest_framework.test import APIClient

from datarefs.core.models.people import ApiToken, FailedLogin, Role, User


def test_a_token_is_stored_hashed_and_works_until_it_is_revoked(api, admin_api):
    token = api.post("/api/tokens/", {"name": "OpenRefine"}).json()
    assert token["secret"] not in str(list(ApiToken.objects.values())) + api.get("/api/tokens/").text
    script = APIClient(headers={"Authorization": f"Bearer {token['secret']}"})
    assert script.get("/api/status/").status_code == 200
    assert admin_api.delete(f"/api/tokens/{token['id']}/").status_code == 404
    assert api.delete(f"/api/tokens/{token['id']}/").status_code == 204
    assert script.get("/api/status/").status_code == 401


def test_changing_the_password_ends_other_logins(api, api_for, curator):
    elsewhere = api_for(curator)
    change = {"old_password": "correct horse", "new_password": "battery staple"}
    assert api.post("/api/password/", {**change, "old_password": "wrong"}).status_code == 400
    assert api.post("/api/password/", change).status_code == 204
    assert (api.get("/api/status/").status_code, elsewhere.get("/api/status/").status_code) == (200, 401)


def test_signing_in_needs_the_password_and_the_csrf_token(curator):
    client = APIClient(enforce_csrf_checks=True)
    credentials = {"username": "curator", "password": "correct horse"}
    assert client.post("/api/session/", credentials).status_code == 403
    client.credentials(HTTP_X_CSRFTOKEN=client.get("/api/session/").cookies["csrftoken"].value)
    assert client.post("/api/session/", {**credentials, "password": "wrong"}).status_code == 400
    assert client.post("/api/session/", credentials).json()["user"]["role"] == "curator"


def test_changing_the_password_keeps_what_an_admin_changes_meanwhile(api, curator, monkeypatch):
    def demote(*_):
        User.objects.filter(pk=curator.pk).update(role=Role.ASSESSOR)

    monkeypatch.setattr("datarefs.core.api.session.validate_password", demote)
    api.post("/api/password/", {"old_password": "correct horse", "new_password": "battery staple"})
    curator.refresh_from_db()
    assert (curator.role, curator.check_password("battery staple")) == (Role.ASSESSOR, True)


def test_guessing_the_old_password_is_stopped_from_every_address(api, admin_api):
    change = {"old_password": "correct horse", "new_password": "battery staple"}
    guess = {**change, "old_password": "guess"}
    assert [api.post("/api/password/", guess).status_code for _ in range(11)] == [400] * 10 + [429]
    assert api.post("/api/password/", change, REMOTE_ADDR="127.0.0.2").status_code == 429
    assert admin_api.post("/admin/password_change/")["Location"] == "/account"

    FailedLogin.objects.update(at=F("at") - timedelta(minutes=14))
    assert int(api.post("/api/password/", change)["Retry-After"]) <= 60
    FailedLogin.objects.update(at=F("at") - timedelta(minutes=1))
    assert api.post("/api/password/", change).status_code == 204
