import json
import subprocess
import sys

from pytest import approx

from tests.scores.figures import figures
from tests.support.running_app import environment
from tests.support.shared_data import DATA, needs_shared

ALIKE = {
    "detect_p": "detection_precision",
    "detect_r": "detection_recall",
    "detect_f1": "detection_f",
    "top1": "top1",
    "top5": "top5",
    "link_p": "links_precision",
    "link_r": "links_recall",
    "link_f1": "links_f",
}


@needs_shared
def test_the_report_agrees_with_the_score_script(tmp_path):
    def datarefs(*arguments):
        call = [sys.executable, "-m", "datarefs", *map(str, arguments)]
        done = subprocess.run(call, env=environment(tmp_path), capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stderr
        return done.stdout

    datarefs("registry", "import", DATA / "registry" / "dara-2016.csv")
    datarefs("gold", "import", DATA / "ssoar" / "datasets.jsonl", "--labelled-by", "model-labelled")
    report = json.loads(datarefs("evaluate", "--format", "jsonl"))
    reported, scored = report["methods"][0]["units"]["feature"]["figures"], figures("papers")
    assert len(report["papers"]) == 32
    assert {name: reported[own]["value"] for name, own in ALIKE.items()} == approx(
        {name: scored[name] for name in ALIKE}
    )
