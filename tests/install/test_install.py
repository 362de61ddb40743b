"""The installed package carries the workflow."""

import sys
import sysconfig
import venv

import pytest
from commands import TINY, WORKFLOW_FILES, copy_project, run, tables

pytestmark = pytest.mark.xdist_group("tiny")
PIP = (sys.executable, "-m", "pip", "--disable-pip-version-check")
OFFLINE = ("--no-deps", "--no-index", "--no-build-isolation")


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_reproduce_in_a_fresh_environment_that_is_not_on_the_path(tmp_path, tiny_run, source):
    names = [*WORKFLOW_FILES, "pyproject.toml", "README.md", "LICENSE", ".gitignore"]
    clone = copy_project(tmp_path / "clone", names)
    if source == "wheel":
        run(*PIP, "wheel", *OFFLINE, "--wheel-dir", tmp_path, clone)
        requirement = next(tmp_path.glob("*.whl"))
    else:
        author = ("-c", "user.name=test", "-c", "user.email=test@localhost")
        for step in (["init"], ["add", "."], [*author, "commit", "--no-gpg-sign", "-m", "Test"]):
            run("git", *step, cwd=clone)
        requirement = f"git+{clone.as_uri()}"

    # The new environment borrows the locked dependencies, but not the project itself.
    venv.create(environment := tmp_path / "environment", symlinks=True)
    packages = next(environment.glob("lib/*/site-packages"))
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    run(
        environment / "bin/python", *PIP[1:], "install", *OFFLINE, "--ignore-installed", requirement
    )
    clone.rename(tmp_path / "gone")

    (folder := tmp_path / "empty").mkdir()
    (tmp_path / "tiny.yaml").write_text(TINY)
    arguments = ("reproduce", "--cores", 2, "figures/fig5.pdf", "--configfile", "../tiny.yaml")
    run(environment / "bin/opinion2d", *arguments, cwd=folder, env={"PATH": "/usr/bin:/bin"})
    assert (packages / "opinion2d/_workflow/Snakefile").exists()
    assert tables(folder) == tables(tiny_run)
