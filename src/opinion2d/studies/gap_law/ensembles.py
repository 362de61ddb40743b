"""What the study simulates."""

import math

from opinion2d.core.topologies import Lattice
from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.experiments.heights import Heights
from opinion2d.studies.config import Config
from opinion2d.studies.gap_law.settings import GapLaw


def rough_interfaces(config: Config) -> list[Ensemble]:
    """Each interface has 2.5 sqrt(L) columns to either side."""
    lattices = (Lattice(side, 4 * math.ceil(2.5 * side**0.5)) for side in config[GapLaw].sides)
    return [config.ensemble(Heights(one.rows**2), one, config[GapLaw].runs) for one in lattices]
