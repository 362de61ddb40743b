"""numba's cache of compiled kernels."""

import os
import subprocess
import sys

from commands import copy_project, run

# It makes one moderate an extremist through a kernel that calls into another file.
SCRIPT = """
import numpy as np
from fractions import Fraction
from opinion2d.core.engines.reference import ReferenceEngine
from opinion2d.core.model.models import m_model
from opinion2d.core.model.process import Process
from opinion2d.core.model.topologies import Lattice
states = np.array([[1] + [2] * 8], np.int8)
engine = ReferenceEngine(Process(m_model(Fraction(1)), Lattice(3, 3)), np.random.default_rng(1))
print(engine.advance(states, limit=1000)[0] < 1000)
"""


def test_eight_jobs_start_on_an_empty_cache(tmp_path):
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    command = [sys.executable, "-c", SCRIPT]
    jobs = [subprocess.Popen(command, env=environment, stdout=subprocess.PIPE) for _ in range(8)]
    assert [job.communicate()[0] for job in jobs] == [b"True\n"] * 8
    assert list(tmp_path.rglob("*.nbc"))


def test_a_cache_that_cannot_be_written(tmp_path):
    (tmp_path / "file").touch()  # not even root can make a folder in a file
    assert (
        run(sys.executable, "-c", SCRIPT, env={"NUMBA_CACHE_DIR": tmp_path / "file/x"}) == "True\n"
    )


def test_an_edit_to_a_called_function_takes_effect(tmp_path):
    source = copy_project(tmp_path / "clone", ["src"]) / "src"
    environment = {"PYTHONPATH": source, "NUMBA_CACHE_DIR": tmp_path / "cache"}
    assert run(sys.executable, "-c", SCRIPT, env=environment) == "True\n"
    tally = source / "opinion2d/core/engines/tally.py"
    tally.write_text(tally.read_text().replace("bool(fullest == ", "bool(fullest > "))
    assert run(sys.executable, "-c", SCRIPT, env=environment) == "False\n"
