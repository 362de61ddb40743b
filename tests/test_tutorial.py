"""The tutorial's code runs as it is printed."""

import re
import sys

from commands import ROOT, reproduce, run

PAGE = (ROOT / "docs/tutorial.md").read_text()


def blocks(language):
    return re.findall(rf"```{language}\n(.*?)```", PAGE, re.DOTALL)


def test_the_python_draws_the_pictures(tmp_path):
    printed = run(sys.executable, "-c", "\n".join(blocks("python")), cwd=tmp_path)
    assert re.fullmatch(r"\d+ zealots turn most runs by t = 10000\n", printed)
    shown = re.findall(r"\(tutorial/(\w+\.png)\)", PAGE)
    assert sorted(shown) == sorted(path.name for path in tmp_path.iterdir())
    assert all((ROOT / "docs/tutorial" / name).exists() for name in shown)


def test_the_sweep_makes_the_files_that_it_names(tmp_path):
    (tmp_path / "mine.yaml").write_text(*blocks("yaml"))
    (command,) = blocks("sh")
    reproduce(tmp_path, *command.removeprefix("./run snakemake").split())
    named = re.findall(r"`(\w+/sweeps/\S+)`", PAGE)
    assert [(tmp_path / name).exists() for name in named] == [True, True]
