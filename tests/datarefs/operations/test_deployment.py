import subprocess
import sys

import pytest
from rest_framework.test import APIClient

from tests.support.running_app import environment
from tests.support.user_actions import command


def test_djangos_deployment_check_is_clean_behind_tls(tmp_path):
    env = environment(tmp_path, DATAREFS_URL="https://datarefs.example.org")
    check = [sys.executable, "manage.py", "check", "--deploy", "--fail-level", "WARNING"]
    assert "no issues (0 silenced)" in subprocess.run(check, env=env, capture_output=True, text=True).stdout


@pytest.mark.parametrize(
    "setting", [{"DATAREFS_WORKERS": "many"}, {"DATAREFS_URL": "example.org"}, {"DATABASE_URL": "mysql://localhost/x"}]
)
def test_a_senseless_setting_is_named(tmp_path, setting):
    refusal = command(tmp_path, "serve", **setting)
    assert refusal.stderr.startswith(f"datarefs: {next(iter(setting))} must")


def test_guessing_a_password_is_stopped_in_app_and_admin(make_user):
    make_user("boss", "admin")
    guesser, right = APIClient(), {"username": "boss", "password": "correct horse"}
    statuses = [guesser.post("/api/session/", {**right, "password": "guess"}).status_code for _ in range(11)]
    assert statuses == [400] * 10 + [429]
    assert guesser.post("/api/session/", right).status_code == 429
    assert guesser.post("/admin/login/", right).status_code == 200, "the form again, and no redirect into the admin"
    assert APIClient(REMOTE_ADDR="127.0.0.2").post("/api/session/", right).status_code == 200


def test_a_flood_of_requests_is_refused_for_its_sender_alone(api, admin_api, settings):
    settings.REQUESTS_PER_MINUTE = 5
    answers = [api.get("/api/status/") for _ in range(12)]  # a new minute may begin among them
    assert "Retry-After" in next(answer for answer in answers if answer.status_code == 429)
    assert admin_api.get("/api/status/").status_code == 200


def test_every_page_forbids_foreign_and_inline_scripts(db, client):
    for page in ("/", "/admin/login/", "/api/status/"):
        assert "script-src 'self';" in client.get(page)["Content-Security-Policy"]
