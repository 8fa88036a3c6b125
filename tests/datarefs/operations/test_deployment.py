import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
import yaml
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
    assert 800 < int(guesser.post("/api/session/", right)["Retry-After"]) <= 900
    assert "Too many wrong passwords. Try again in 15 minutes." in guesser.post("/admin/login/", right).text
    assert APIClient(REMOTE_ADDR="127.0.0.2").post("/api/session/", right).status_code == 200


def test_a_flood_of_requests_is_refused_for_its_sender_alone(api, admin_api, settings):
    settings.REQUESTS_PER_MINUTE = 5
    answers = [api.get("/api/status/") for _ in range(12)]  # a new minute may begin among them
    assert "Retry-After" in next(answer for answer in answers if answer.status_code == 429)
    assert admin_api.get("/api/status/").status_code == 200


def test_every_page_forbids_foreign_and_inline_scripts(db, client):
    for page in ("/", "/admin/login/", "/api/status/"):
        assert "script-src 'self';" in client.get(page)["Content-Security-Policy"]


def test_compose_passes_on_every_setting_in_its_env_file():
    services = yaml.safe_load(Path("compose.yaml").read_text())["services"]
    assert [services[name]["env_file"][0]["path"] for name in ("app", "worker")] == [".env", ".env"]


def test_every_extra_is_locked():
    extras = tomllib.loads(Path("pyproject.toml").read_text())["project"]["optional-dependencies"]
    wanted = {re.match(r"[\w-]+", requirement)[0] for extra in extras.values() for requirement in extra}
    locked = {line.partition("==")[0] for line in Path("requirements.lock").read_text().splitlines()}
    assert wanted | {"boto3"} <= locked
