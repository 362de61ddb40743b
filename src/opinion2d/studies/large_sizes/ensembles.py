"""What the study simulates."""

from opinion2d.core.topologies import Lattice
from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.experiments.consensus import ThroughBreaking
from opinion2d.shards.experiments.strips import RoughStripes, Wandering
from opinion2d.studies.breaking.settings import Breaking
from opinion2d.studies.config import Config
from opinion2d.studies.large_sizes.narrow_tori import contact, strip
from opinion2d.studies.large_sizes.settings import LargeSizes

_ROOM_TO_WANDER = 40  # columns


def strips(config: Config) -> list[Ensemble]:
    large = config[LargeSizes]
    return [contact(config, side, large.zone, large.roughness) for side in large.sides]


def other_strips(config: Config) -> list[Ensemble]:
    """With each other zone, and last, from flat interfaces."""
    large = config[LargeSizes]
    varied = [*((zone, large.roughness) for zone in large.check_zones), (large.zone, 0.0)]
    return [contact(config, large.check_side, zone, roughness) for zone, roughness in varied]


def wandering(config: Config) -> list[Ensemble]:
    large = config[LargeSizes]
    experiment = Wandering(large.lag, RoughStripes(large.roughness))
    lattices = (strip(side, large.zone, _ROOM_TO_WANDER) for side in large.sides)
    return [config.ensemble(experiment, one, large.wandering_runs) for one in lattices]


def direct_runs(config: Config) -> list[Ensemble]:
    large, breaking = config[LargeSizes], config[Breaking]
    runs = {large.direct_side: large.direct_runs} | dict.fromkeys(breaking.sides, breaking.runs)
    sides = (side for side in large.sides if side in runs)
    return [config.ensemble(ThroughBreaking(), Lattice.square(side), runs[side]) for side in sides]
