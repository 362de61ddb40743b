"""What the study simulates."""

import math

from opinion2d.core.models import built_in
from opinion2d.core.starts import Stripes
from opinion2d.core.topologies import Lattice
from opinion2d.shards.ensembles import Ensemble, Experiment
from opinion2d.shards.experiments.consensus import ThroughBreaking, ToConsensus
from opinion2d.shards.experiments.domain_growth import DomainGrowth
from opinion2d.shards.experiments.strips import Wandering
from opinion2d.studies.config import Config
from opinion2d.studies.related.settings import Related

_NO_MOVING_STRIPES = ("voter", "ising")


def _moving(config: Config) -> list[str]:
    return [model for model in config[Related].models if model not in _NO_MOVING_STRIPES]


def _by_side(
    config: Config, experiment: Experiment, models: list[str], runs: int
) -> list[Ensemble]:
    section = config[Related]
    further = dict.fromkeys(section.further_models, section.further_sides)
    return [
        Ensemble(experiment, built_in(model), Lattice.square(side), runs, config.seed)
        for model in models
        for side in sorted({*section.sides, *further.get(model, [])})
    ]


def from_random_starts(config: Config) -> list[Ensemble]:
    section = config[Related]
    return _by_side(config, ToConsensus(), section.models, section.runs or config.runs)


def from_stripes(config: Config) -> list[Ensemble]:
    return _by_side(config, ThroughBreaking(), _moving(config), config[Related].stripe_runs)


def wandering(config: Config) -> list[Ensemble]:
    section = config[Related]
    experiment = Wandering(section.lag, Stripes())
    wide = Lattice(section.sides[-1], 4 * section.sides[-1])
    return [
        Ensemble(experiment, built_in(model), wide, section.stripe_runs, config.seed)
        for model in _moving(config)
    ]


def coarsening(config: Config) -> list[Ensemble]:
    section = config[Related]
    growth = DomainGrowth(math.ceil(section.fit_times[1]))
    lattice = Lattice.square(section.coarsening_side)
    return [
        Ensemble(growth, built_in(model), lattice, section.coarsening_runs, config.seed)
        for model in section.models
    ]
