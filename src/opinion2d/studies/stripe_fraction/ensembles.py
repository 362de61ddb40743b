"""What the study simulates."""

import math

from opinion2d.core.topologies import Lattice
from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.experiments.fates import Fates
from opinion2d.studies.config import Config
from opinion2d.studies.stripe_fraction.settings import StripeFraction, Tori


def _by_side(config: Config, section: StripeFraction, aspect: int) -> list[Ensemble]:
    fates = {side: Fates(math.ceil(section.time * side**2)) for side in section.sides}
    return [
        config.ensemble(fates[side], Lattice(side, aspect * side), section.runs) for side in fates
    ]


def until_stripes_settle(config: Config) -> list[Ensemble]:
    return _by_side(config, config[StripeFraction], 1)


def oblong_tori(config: Config) -> list[Ensemble]:
    section = config[Tori]
    return [one for aspect in section.aspects for one in _by_side(config, section, aspect)]
