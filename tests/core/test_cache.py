"""numba's cache of compiled kernels."""

import os
import subprocess
import sys

import pytest
from commands import copy_project, edit, run

# It makes one moderate an extremist through a kernel that calls into another file.
SCRIPT = """
import numpy as np
from fractions import Fraction
from opinion2d.core import dynamics
from opinion2d.core.models import m_model
from opinion2d.core.process import Process
from opinion2d.core.topologies import Lattice
state, process = np.array([1] + [2] * 8, np.int8), Process(m_model(Fraction(1)), Lattice(3, 3))
print(dynamics.advance(state, process, np.random.default_rng(1), limit=1000) < 1000)
"""
ITEM_SIZE = """
import sys
from opinion2d.jit import kernel
@kernel
def item_size(array):
    return array.itemsize
for size in sys.argv[1:]:
    print(item_size(np.zeros(1, f"i{size}")))
"""


def test_eight_jobs_start_on_an_empty_cache(tmp_path):
    """All need the engine, and they save four signatures of one more kernel."""
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    (script := tmp_path / "job.py").write_text(SCRIPT + ITEM_SIZE)
    sizes = [1, 2, 4, 8] * 2
    jobs = [
        subprocess.Popen([sys.executable, script, str(n)], env=environment, stdout=subprocess.PIPE)
        for n in sizes
    ]
    assert [job.communicate()[0] for job in jobs] == [b"True\n%d\n" % n for n in sizes]
    saved = {path: path.stat().st_mtime_ns for path in tmp_path.rglob("*.nbc")}
    assert sum("item_size" in path.name for path in saved) == 4
    assert run(sys.executable, script, 1, 2, 4, 8, env=environment).split() == ["True", *"1248"]
    assert saved == {path: path.stat().st_mtime_ns for path in tmp_path.rglob("*.nbc")}


def test_a_cache_that_cannot_be_written(tmp_path):
    (tmp_path / "file").touch()  # not even root can make a folder in a file
    assert (
        run(sys.executable, "-c", SCRIPT, env={"NUMBA_CACHE_DIR": tmp_path / "file/x"}) == "True\n"
    )


def test_an_edit_to_a_called_function_takes_effect(tmp_path):
    source = copy_project(tmp_path / "clone", ["src"]) / "src"
    environment = {"PYTHONPATH": source, "NUMBA_CACHE_DIR": tmp_path / "cache"}
    assert run(sys.executable, "-c", SCRIPT, env=environment) == "True\n"
    tally = source / "opinion2d/core/tally.py"
    edit(tally, "state[node] = opinion", "state[node] = 1")
    assert run(sys.executable, "-c", SCRIPT, env=environment) == "False\n"


def test_an_edit_to_the_engines_changes_the_folder(tmp_path):
    source = copy_project(tmp_path / "clone", ["src"]) / "src"
    script = "from opinion2d import jit; print(jit._cache_folder())"
    before = run(sys.executable, "-c", script, env={"PYTHONPATH": source})
    edit(source / "opinion2d/engines/xoshiro.py", "<< 23", "<< 24")
    assert run(sys.executable, "-c", script, env={"PYTHONPATH": source}) != before


FAULTS = {
    "no flock": "import fcntl\ndef refuse(*_): raise OSError(38, 'none')\nfcntl.flock = refuse\n",
    "full quota": "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))\n",
}


@pytest.mark.parametrize("fault", FAULTS)
def test_the_cache_is_only_a_convenience(tmp_path, fault):
    """Each job finds the lock files of the one before, and the last one damaged code too."""
    (script := tmp_path / "job.py").write_text(FAULTS[fault] + "import numpy as np" + ITEM_SIZE)
    environment = {"NUMBA_CACHE_DIR": tmp_path / "cache"}
    for _ in range(2):
        assert run(sys.executable, "-B", script, 4, env=environment) == "4\n"
        saved = list(tmp_path.rglob("*.nbc"))
        assert len(saved) == (fault == "no flock") and not list(tmp_path.rglob("*.partial"))
        for path in saved:
            path.write_bytes(path.read_bytes()[:1000])


@pytest.mark.parametrize("arguments", ["--start stripes", "--model ising"])
def test_without_the_compiler_the_reference_engine_gives_the_same_runs(tmp_path, arguments):
    def table(**environment):
        words = f"-m opinion2d simulate --side 4 --runs 5 --engine reference {arguments} --out"
        run(sys.executable, *words.split(), tmp_path / "runs.csv", env=environment)
        return (tmp_path / "runs.csv").read_text()

    assert table(NUMBA_DISABLE_JIT="1") == table()


def test_without_the_compiler_other_engines_are_refused_in_one_line():
    command = [sys.executable, "-m", "opinion2d", "simulate", "--side", "4", "--runs", "5"]
    environment = os.environ | {"NUMBA_DISABLE_JIT": "1"}
    done = subprocess.run(command, env=environment, capture_output=True, text=True, check=False)
    assert done.returncode and "Traceback" not in done.stderr
    assert "only the engine 'reference' can run" in done.stderr
