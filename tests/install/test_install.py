"""Each way to install the package gives a working pipeline."""

import os
import sys
import sysconfig
import venv
from pathlib import Path

import pytest
from commands import ROOT, TINY, WORKFLOW_FILES, copy_project, reproduce, run, tables

from opinion2d import __version__

pytestmark = pytest.mark.xdist_group("tiny")
PIP = (sys.executable, "-m", "pip", "--disable-pip-version-check")
OFFLINE = ("--no-deps", "--no-index", "--no-build-isolation")
PROJECT_FILES = (*WORKFLOW_FILES, "pyproject.toml", "README.md", "LICENSE", ".gitignore")
SYSTEM_PATH = "/usr/bin:/bin"


def install_into(environment, *requirement, cwd=None):
    """Returns the site-packages of a new environment, which borrows all but the project."""
    venv.create(environment, symlinks=True)
    packages = next(environment.glob("lib/*/site-packages"))
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    pip = (environment / "bin/python", *PIP[1:])
    run(*pip, "install", *OFFLINE, "--ignore-installed", *requirement, cwd=cwd)
    return packages


def installed_files(packages):
    files = (path for path in packages.glob("opinion2d/**/*") if path.is_file())
    return {path.relative_to(packages): path.read_bytes() for path in files}


@pytest.mark.slow
def test_reproduce_from_a_wheel_or_git_in_an_environment_that_is_not_on_the_path(
    tmp_path, tiny_run
):
    clone = copy_project(tmp_path / "clone", PROJECT_FILES)
    run(*PIP, "wheel", *OFFLINE, "--wheel-dir", tmp_path, clone)
    author = ("-c", "user.name=test", "-c", "user.email=test@localhost")
    for step in (["init"], ["add", "."], [*author, "commit", "--no-gpg-sign", "-m", "Test"]):
        run("git", *step, cwd=clone)

    environment = tmp_path / "environment"
    packages = install_into(environment, "--no-compile", next(tmp_path.glob("*.whl")))
    from_git = install_into(tmp_path / "other", "--no-compile", f"git+{clone.as_uri()}")
    assert installed_files(from_git) == installed_files(packages)
    assert __version__ in run(tmp_path / "other/bin/opinion2d", "--version")
    clone.rename(tmp_path / "gone")

    (folder := tmp_path / "empty").mkdir()
    (tmp_path / "tiny.yaml").write_text(TINY)
    arguments = ("reproduce", "--cores", 2, "figures/fig5.pdf", "--configfile", "../tiny.yaml")
    bare = {"PATH": SYSTEM_PATH, "PYTHONPATH": ""}
    run(environment / "bin/opinion2d", *arguments, cwd=folder, env=bare)
    assert (packages / "opinion2d/_workflow/Snakefile").exists()
    assert tables(folder) == tables(tiny_run)


def test_bare_snakemake_after_an_editable_install(tmp_path, tiny_run):
    clone = copy_project(tmp_path / "clone", PROJECT_FILES)
    install_into(environment := tmp_path / "environment", "-e", ".", cwd=clone)
    # Borrowed packages come without their commands.
    (launcher := environment / "bin/snakemake").write_text(
        '#!/bin/sh\nexec python -m snakemake "$@"\n'
    )
    launcher.chmod(0o755)
    path = f"{environment / 'bin'}:{SYSTEM_PATH}"
    activated = {"cwd": clone, "env": {"PATH": path, "PYTHONPATH": ""}}

    (clone / "tiny.yaml").write_text(TINY)
    run("snakemake", "--cores", 32, "figures/fig5.pdf", "--configfile", "tiny.yaml", **activated)
    assert (clone / "figures/fig5.pdf").read_bytes().startswith(b"%PDF")
    assert tables(clone) == tables(tiny_run)
    assert str(clone) in run("python", "-c", "import opinion2d; print(opinion2d)", **activated)


def shard_names(folder):
    return {path.relative_to(folder) for path in folder.glob("results/shards/**/*.npz")}


@pytest.mark.skipif(
    not os.environ.get("OPINION2D_TEST_CONDA"),
    reason="needs the conda environment that .ci/run makes",
)
def test_bare_snakemake_in_conda_gives_the_same_tables_on_the_newest_python(tmp_path):
    prefix = Path(os.environ["OPINION2D_TEST_CONDA"])
    activate = 'eval "$(micromamba shell hook --shell bash)" && micromamba activate "$0" && "$@"'
    activated = ("bash", "-c", activate, prefix)
    assert run(*activated, "command", "-v", "snakemake").strip() == str(prefix / "bin/snakemake")
    assert run(*activated, "python", "--version").startswith("Python 3.14.")

    # The default engine, since its compiled code is what may differ between interpreters.
    (config := tmp_path / "small.yaml").write_text(TINY.replace("engine: reference\n", ""))
    arguments = ("--cores", 2, "figures/fig5.pdf", "--configfile", config)
    run(*activated, "snakemake", "--directory", tmp_path / "conda", *arguments, cwd=ROOT)
    reproduce(tmp_path / "default", *arguments)
    assert (tmp_path / "conda/figures/fig5.pdf").read_bytes().startswith(b"%PDF")
    assert tables(tmp_path / "conda") == tables(tmp_path / "default")
    # Or else a change of interpreter would set every shard aside.
    assert shard_names(tmp_path / "conda") == shard_names(tmp_path / "default")
