"""The tutorial's code runs as it is printed, when it is pasted into Python's prompt."""

import re
import shutil
import subprocess
import sys

import pytest
from commands import ROOT, reproduce, text_of

PAGE = (ROOT / "docs/tutorial.md").read_text()


def blocks(language):
    return re.findall(rf"```{language}\n(.*?)```", PAGE, re.DOTALL)


@pytest.fixture
def clone(tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    return tmp_path


def test_the_prompt_takes_every_statement_whole():
    """It ends a loop only at an empty line, which a script does not need."""
    lines = "".join(blocks("python")).splitlines()
    for line, following in zip(lines, [*lines[1:], "more"], strict=True):
        assert not (line.startswith(" ") and following[:1].strip()), following


def test_the_excerpt_is_from_the_example():
    assert set(blocks("yaml")[0].splitlines()) <= set(
        (ROOT / "examples/backfire.yaml").read_text().splitlines()
    )


@pytest.mark.slow
def test_the_python_draws_the_pictures(clone):
    pasted = "".join(blocks("python"))
    done = subprocess.run(
        [sys.executable, "-i"], input=pasted, cwd=clone, capture_output=True, text=True, check=True
    )
    assert "Error" not in done.stderr, done.stderr
    assert re.search(r"(?m)^\d+ zealots turn most runs by t = 10000$", done.stdout)
    assert re.search(r"(?m)^b = 0.25: consensus at t = \d+", done.stdout)
    shown = re.findall(r"\(tutorial/(\w+\.png)\)", PAGE)
    assert sorted(shown[:-1]) == sorted(path.name for path in clone.glob("*.png"))
    assert all((ROOT / "docs/tutorial" / name).exists() for name in shown)


@pytest.mark.slow
def test_the_sweep_makes_the_files_that_it_names(clone):
    (clone / "mine.yaml").write_text(blocks("yaml")[1])
    (command,) = blocks("sh")
    reproduce(clone, *command.removeprefix("./run snakemake").split())
    table, figure = re.findall(r"`(\w+/sweeps/\S+)`", PAGE)
    assert (clone / table).exists() and text_of(clone / figure).count("exponent in side") == 2
