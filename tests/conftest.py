import os

import pytest
from commands import ROOT, TINY, reproduce
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the tests already run side by side

# Python runs this at every start. Each script of the workflow then lists the modules it loaded.
LIST_MODULES = """
import atexit, pathlib, sys

def write():
    if ".snakemake/scripts" in sys.argv[0]:
        pathlib.Path("loaded", pathlib.Path(sys.argv[0]).name).write_text(" ".join(sys.modules))

atexit.register(write)
"""


@pytest.fixture(scope="session")
def tiny_run(tmp_path_factory):
    """A folder in which a tiny Figure 5 was made undisturbed, on one core."""
    folder = tmp_path_factory.mktemp("tiny")
    (folder / "config.yaml").write_text(TINY)
    (folder / "loaded").mkdir()
    (folder / "sitecustomize.py").write_text(LIST_MODULES)
    path = os.pathsep.join([str(folder), str(ROOT / "src")])
    reproduce(folder, "--cores", 1, "figures/fig5.pdf", env={"PYTHONPATH": path})
    (folder / "sitecustomize.py").unlink()
    return folder
