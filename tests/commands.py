"""Running the project's commands as a user does."""

import os
import re
import shutil
import subprocess
import sys
import time
from pathlib import Path

from pypdf import PdfReader

ROOT = Path(__file__).parents[1]
RELEASED = ROOT / "tests/fixtures/0fcc9e2"
OPINION2D = (sys.executable, "-m", "opinion2d")
SNAKEMAKE = (sys.executable, "-m", "snakemake")
WORKFLOW_FILES = ("src", "workflow", "profiles", "envs", "paper", "Snakefile", "config.yaml")
# A Figure 5 that takes no time.
TINY = "preset: smoke\nengine: reference\nruns: 60\nbootstrap: 20\nsurvival:\n  sides: [6, 8]\n"


def run(*command, cwd=None, env=None, status=0):
    """Returns all that the command printed."""
    environment = os.environ | {key: str(value) for key, value in (env or {}).items()}
    done = subprocess.run(
        [*map(str, command)], cwd=cwd, env=environment, capture_output=True, text=True, timeout=900
    )
    printed = done.stdout + done.stderr
    assert done.returncode == status, printed
    return printed


def reproduce(folder, *arguments, **options):
    folder.mkdir(parents=True, exist_ok=True)
    return run(*OPINION2D, "reproduce", *arguments, cwd=folder, **options)


def copy_project(to, names=WORKFLOW_FILES):
    to.mkdir(parents=True)
    for name in names:
        if (ROOT / name).is_dir() and not (ROOT / name).is_symlink():
            shutil.copytree(ROOT / name, to / name, symlinks=True)
        else:
            shutil.copy2(ROOT / name, to / name, follow_symlinks=False)
    return to


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


def append(path, text):
    with path.open("a") as file:
        file.write(text)


def tables(folder, figure="fig5"):
    found = {path.name: path.read_bytes() for path in folder.glob(f"results/tables/{figure}_*")}
    assert found
    return found


def text_of(pdf, pages=slice(None)):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(pdf).pages[pages]).split())


def wait_for(condition, process=None):
    """Returns the condition's first true value; fails if the process ends, or after 5 min."""
    deadline = time.monotonic() + 300
    while not (value := condition()):
        assert process is None or process.poll() is None, "the command ended too early"
        assert time.monotonic() < deadline, "the condition never held"
        time.sleep(0.05)
    return value


def most_at_once(printed, message):
    """The most jobs with this message that ran side by side, by Snakemake's log."""
    running, most = set(), 0
    for begun, ended in re.findall(rf"Job (\d+): (?:{message})|Finished jobid: (\d+)", printed):
        running = (running | {begun}) - {ended, ""}
        most = max(most, len(running))
    return most


def shards(folder):
    """The date of each shard file, which tells whether it was made again."""
    return {path: path.stat().st_mtime_ns for path in folder.glob("results/shards/**/*.npz")}
