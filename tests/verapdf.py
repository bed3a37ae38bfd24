"""veraPDF's verdict on PDF/A-3b. Java starts slowly, so give it many files at once."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

_INSTALLED = Path(sys.prefix, "verapdf", "bin")  # by scripts/setup.sh, with its own Java


def broken_rules(pdfs):
    """For each name in `pdfs` whose file is not valid, the clauses of ISO 19005-3 that it breaks."""
    path = f"{_INSTALLED}{os.pathsep}{os.environ['PATH']}"
    program = shutil.which("verapdf", path=path)
    assert program, "veraPDF is missing. ./scripts/test installs it, or says how to."
    environment = os.environ | {"PATH": path, "JAVA_OPTS": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"}
    with tempfile.TemporaryDirectory() as folder:
        names = {f"{number}.pdf": name for number, name in enumerate(pdfs)}
        for file, name in names.items():
            Path(folder, file).write_bytes(pdfs[name])
        command = [program, "--flavour", "3b", "--format", "json", *names]
        run = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True, check=False)
    assert run.stdout, run.stderr
    jobs = {names[Path(job["itemDetails"]["name"]).name]: job for job in json.loads(run.stdout)["report"]["jobs"]}
    assert jobs.keys() == pdfs.keys()
    results = {name: job["validationResult"][0] for name, job in jobs.items()}
    return {
        name: {rule["clause"] for rule in result["details"]["ruleSummaries"]}
        for name, result in results.items()
        if not result["compliant"]
    }
