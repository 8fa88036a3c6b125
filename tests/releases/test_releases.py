"""What each release has stored opens, whole, in this one."""

import json
import shutil
from pathlib import Path

import pytest

from tests.support.running_app import run_python
from tests.support.user_actions import command

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/answers.json"))


def narrowed(answer, earlier):
    """Without the fields that were added since."""
    if isinstance(answer, dict) and isinstance(earlier, dict):
        return {name: narrowed(value, earlier[name]) for name, value in answer.items() if name in earlier}
    if isinstance(answer, list) and isinstance(earlier, list) and len(answer) == len(earlier):
        return list(map(narrowed, answer, earlier))
    return answer


def assert_whole(home, release):
    earlier = json.loads((release / "answers.json").read_text())
    printed = run_python(
        home, f"import json; from tests.releases.work import answers; print(json.dumps(answers({list(earlier)})))"
    )
    assert narrowed(json.loads(printed), earlier) == earlier


def test_there_is_a_release_to_open():
    assert RELEASES


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_its_data_folder_opens(release, tmp_path):
    shutil.unpack_archive(release / "home.zip", tmp_path)
    assert_whole(tmp_path, release)


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_its_backup_is_restored(release, tmp_path):
    command(tmp_path, "restore", release / "backup.zip").check_returncode()
    assert_whole(tmp_path, release)
