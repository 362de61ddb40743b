"""Which edits give a shard another version."""

import pytest
from commands import copy_project
from processes import THIRD

from opinion2d.core.models import m_model
from opinion2d.core.topologies import Lattice
from opinion2d.shards import fingerprint, shard_file
from opinion2d.shards.ensembles import Shard
from opinion2d.shards.experiments.consensus import ToConsensus

pytestmark = pytest.mark.quick
SHARD = Shard(ToConsensus(), m_model(THIRD), Lattice.square(20), 100, 1)
CODE = """
import math
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from opinion2d.core.rates import RATE

LIMIT = 3


def root(x: int) -> int:
    "Return a root."
    if x < 0:
        raise ValueError("negative")
    return math.sqrt(x), f"{x:>{LIMIT}}", ""
"""


def forget():
    for thing in vars(fingerprint).values():
        if hasattr(thing, "cache_clear"):
            thing.cache_clear()


@pytest.fixture
def package(tmp_path, monkeypatch):
    """A folder that the digest takes for the package."""
    monkeypatch.setattr(fingerprint, "_SOURCES", tmp_path / "clone/src")
    forget()
    yield tmp_path / "clone/src/opinion2d"
    forget()


def digest(package, files):
    for name, code in ({"__init__.py": "", "core/__init__.py": ""} | files).items():
        (package / name).parent.mkdir(parents=True, exist_ok=True)
        (package / name).write_text(code)
    forget()
    return fingerprint.fingerprint("opinion2d.core.job")


@pytest.mark.parametrize(
    ("old", "new", "counts"),
    [
        ("(x: int) -> int", "(x: float) -> float", False),
        ("LIMIT = 3", "# A comment.\nLIMIT: int = (3)", False),
        ("Return a root.", "Return the square root.", False),
        ('"negative"', '"x is negative"', False),
        ("import RATE", "import RATE, OTHER", False),
        ("LIMIT = 3", "LIMIT = 3.0", True),
        ("x < 0", "x <= 0", True),
        ("import math", "import cmath as math", True),
        ("{x:>", "{x:<", True),
        (', ""', ",", True),
        ("    return", "        return", True),
    ],
)
def test_only_what_python_runs_counts(package, old, new, counts):
    assert old in CODE
    before, after = (digest(package, {"core/job.py": c}) for c in (CODE, CODE.replace(old, new)))
    assert (before != after) == counts


@pytest.mark.parametrize(
    ("code", "counts"),
    [
        ("from opinion2d.core.rates import RATE", True),
        ("from opinion2d.core import rates", True),
        ("import opinion2d.core.rates", True),
        ("import opinion2d.core.rates as other", True),
        ("from opinion2d import core\nx = core.rates.RATE", True),
        ("import opinion2d.core\nx = opinion2d.core.rates.RATE", True),
        ("from . import rates", True),
        ("from ..core.rates import *", True),
        (
            "def late():\n    try: pass\n    finally: from .rates import RATE",
            True,
        ),
        ("from opinion2d.core import between", True),
        ("from opinion2d import core", False),
        (CODE, False),
    ],
)
def test_a_module_counts_however_it_is_imported(package, code, counts):
    files = {"core/job.py": code, "core/between.py": "import opinion2d.core.rates"}
    before, after = (digest(package, files | {"core/rates.py": f"RATE = {n}"}) for n in (1, 2))
    assert (before != after) == counts


def test_a_shard_depends_on_the_code_that_runs_it_and_no_other():
    files = fingerprint.imported_files(*shard_file.code_modules(SHARD))
    root = fingerprint.source_of("opinion2d").parent
    names = {str(path.relative_to(root)) for path in files}
    needed = "core/starts core/topologies core/observables/winding shards/ensembles shards/job"
    assert {f"{name}.py" for name in needed.split()} <= names
    assert "engines/counts.py" in names and any("multispin/" in name for name in names)
    assert "shards/experiments/consensus.py" in names
    assert "shards/experiments/strips.py" not in names
    assert not [name for name in names if name.startswith(("studies", "pipeline", "stats"))]


@pytest.mark.parametrize("name", ["core/rule.py", "core/models.py", "shards/estimates.py"])
def test_models_and_estimates_can_be_edited_without_setting_other_shards_aside(name):
    files = fingerprint.imported_files(*shard_file.code_modules(SHARD))
    assert fingerprint.source_of("opinion2d").parent / name not in files


def test_the_version_follows_the_code_and_not_its_place(package, monkeypatch):
    copy_project(package.parents[1], ["src"])
    copied = shard_file.version(SHARD)
    with (package / "core/starts.py").open("a") as file:
        file.write("EDITED = True\n")
    forget()
    edited = shard_file.version(SHARD)
    monkeypatch.undo()
    forget()
    assert shard_file.version(SHARD) == copied != edited
