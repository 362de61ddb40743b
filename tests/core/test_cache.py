"""numba's cache of compiled kernels."""

import os
import subprocess
import sys

from commands import copy_project, run

# It makes one moderate an extremist through a kernel that calls into another file.
SCRIPT = """
import numpy as np
from fractions import Fraction
from opinion2d.engines.reference import ReferenceEngine
from opinion2d.core.models import m_model
from opinion2d.core.process import Process
from opinion2d.core.topologies import Lattice
states = np.array([[1] + [2] * 8], np.int8)
engine = ReferenceEngine(Process(m_model(Fraction(1)), Lattice(3, 3)), np.random.default_rng(1))
print(engine.advance(states, limit=1000)[0] < 1000)
"""
ITEM_SIZE = """
import sys
from opinion2d.core.jit import kernel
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
    tally = source / "opinion2d/engines/tally.py"
    tally.write_text(tally.read_text().replace("bool(fullest == ", "bool(fullest > "))
    assert run(sys.executable, "-c", SCRIPT, env=environment) == "False\n"
