"""Which edits give a shard another version."""

import pytest
from commands import copy_project, edit
from processes import THIRD

from opinion2d.core.models import m_model
from opinion2d.core.topologies import Lattice
from opinion2d.shards import fingerprint, shard_file
from opinion2d.shards.ensembles import Shard
from opinion2d.shards.experiments.consensus import ToConsensus

pytestmark = [pytest.mark.quick, pytest.mark.xdist_group("fingerprint")]
SHARD = Shard(ToConsensus(), m_model(THIRD), Lattice.square(20), 100, 1)
HARMLESS = [
    ("engines/cost.py", "(runs: int) -> int", "(runs: float) -> float"),
    ("engines/cost.py", "\nEVENT =", "\n# A comment.\nEVENT: float ="),
    ("engines/base.py", "Divide these runs", "Split these runs"),
    ("engines/base.py", "    steps: Ints  #", "    steps: States  #"),
    ("engines/base.py", "import numpy as np\n", "import os\nimport numpy as np\n"),
    ("engines/cost.py", "def word_width", "def unused():\n    return 1\n\n\ndef word_width"),
    ("core/models.py", "{heard: SURELY}\n", "{own: SURELY}\n"),  # another model
    ("shards/estimates.py", "_LONG_LIVED_SHARE = 0.33", "_LONG_LIVED_SHARE = 0.4"),
    ("shards/experiments/consensus.py", "limited < unlimited", "limited > unlimited"),  # its cost
    (
        "shards/experiments/consensus.py",
        "runs.halve(Stop.BREAKING)",
        "runs.advance()",
    ),  # another kind
    ("shards/stages.py", "_MOST_THREADS = 16", "_MOST_THREADS = 8"),
]
DECISIVE = [
    ("engines/cost.py", "EVENT = ", "EVENT = 2 * "),  # it chooses engines, and so the stream
    ("engines/multispin/xoshiro.py", "b << 17", "b << 16"),
    ("engines/multispin/words.py", "ir.IRBuilder.xor", "ir.IRBuilder.or_"),  # run on import
    ("engines/multispin/words.py", "manager, word, word.vector", "manager, word, None"),
    ("engines/tally.py", "bool(fullest == ", "bool(fullest > "),
    ("engines/jumps.py", "import math", "import cmath as math"),
    ("core/rule.py", "so_far += ", "so_far -= "),
    ("core/starts.py", "opinions.take(run)", "-opinions.take(run)"),
    ("core/topologies.py", "-1, axis=1", "-2, axis=1"),
    ("core/observables/winding.py", "loop_of(grid, -1)", "loop_of(grid, 1)"),
    ("shards/experiments/consensus.py", "_RELAXED = 4", "_RELAXED = 5"),
    ("shards/ensembles.py", "SFC64", "PCG64"),
]


def forget():
    for cached in (fingerprint.source_of, fingerprint._read, fingerprint.fingerprint):
        cached.cache_clear()


@pytest.fixture(scope="module")
def sources(tmp_path_factory):
    return copy_project(tmp_path_factory.mktemp("edited") / "clone", ["src"]) / "src"


@pytest.mark.parametrize("change", HARMLESS + DECISIVE, ids=lambda change: change[2].strip()[:30])
def test_only_code_that_a_shard_runs_counts(sources, monkeypatch, change):
    before, path = shard_file.version(SHARD), sources / "opinion2d" / change[0]
    original = path.read_text()
    try:
        edit(path, *change[1:])
        monkeypatch.setattr(fingerprint, "_SOURCES", sources)
        forget()
        assert (shard_file.version(SHARD) == before) == (change in HARMLESS)
    finally:
        path.write_text(original)
        forget()
