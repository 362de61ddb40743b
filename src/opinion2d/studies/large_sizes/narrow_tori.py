"""The narrow tori on which interfaces are brought into contact."""

import math

from opinion2d.core.topologies import Lattice
from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.experiments.strips import Contact, RoughStripes
from opinion2d.studies.config import Config
from opinion2d.studies.large_sizes.settings import LargeSizes

_FULL_RUNS_UP_TO = 100  # beyond this side, strips get fewer runs, as 1/L^3
_FEWEST_STRIPS = 128  # the narrowest word


def strip(side: int, zone: float, more: int = 0) -> Lattice:
    return Lattice(side, 2 * math.ceil(zone * math.sqrt(side)) + more)


def contact(config: Config, side: int, zone: float, roughness: float) -> Ensemble:
    runs = config[LargeSizes].runs or config.runs
    fewer = max(_FEWEST_STRIPS, int(runs * (_FULL_RUNS_UP_TO / side) ** 3))
    return config.ensemble(Contact(RoughStripes(roughness)), strip(side, zone), min(runs, fewer))
