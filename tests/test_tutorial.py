"""The tutorial runs in an empty folder, when its code is pasted into the prompt of Python."""

import re
import subprocess
import sys

import pytest
import yaml
from commands import ROOT, reproduce, text_of

PAGE = (ROOT / "docs/tutorial.md").read_text()
RULE = re.search(r'RULE = """(.*?)"""', PAGE, re.DOTALL)[1]


def blocks(language):
    return re.findall(rf"```{language}\n(.*?)```", PAGE, re.DOTALL)


def test_the_prompt_takes_every_statement_whole():
    """It ends a loop only at an empty line, which a script does not need."""
    lines = "".join(blocks("python")).splitlines()
    for line, following in zip(lines, [*lines[1:], "more"], strict=True):
        assert not (line.startswith(" ") and following[:1].strip()), following


def test_the_rule_is_that_of_the_example():
    assert yaml.safe_load(RULE) == yaml.safe_load((ROOT / "examples/backfire.yaml").read_text())


@pytest.mark.slow
def test_the_python_draws_the_pictures(tmp_path):
    pasted = "".join(blocks("python"))
    done = subprocess.run(
        [sys.executable, "-i"],
        input=pasted,
        cwd=tmp_path,
        capture_output=True,
        text=True,
        check=True,
    )
    assert "Error" not in done.stderr, done.stderr
    assert re.search(r"(?m)^\d+ zealots turn most runs by t = 10000$", done.stdout)
    assert re.search(r"(?m)^b = 0.25: consensus at t = \d+", done.stdout)
    shown = re.findall(r"\(tutorial/(\w+\.png)\)", PAGE)
    assert sorted(shown[:-1]) == sorted(path.name for path in tmp_path.glob("*.png"))
    assert all((ROOT / "docs/tutorial" / name).exists() for name in shown)


@pytest.mark.slow
def test_the_sweep_makes_the_files_that_it_names(tmp_path):
    (tmp_path / "backfire.yaml").write_text(RULE)
    (tmp_path / "mine.yaml").write_text(blocks("yaml")[0])
    (command,) = blocks("sh")
    reproduce(tmp_path, *command.removeprefix("./run snakemake").split())
    table, fits, figure = re.findall(r"`(\w+/sweeps/\S+)`", PAGE)
    assert (tmp_path / table).exists() and (tmp_path / fits).exists()
    assert text_of(tmp_path / figure).count("exponent in N") == 2
