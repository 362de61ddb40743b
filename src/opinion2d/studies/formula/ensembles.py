"""What the study simulates."""

from opinion2d.core.starts import Stripes
from opinion2d.core.topologies import Lattice
from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.experiments.births import Births
from opinion2d.shards.experiments.consensus import ThroughBreaking, ToConsensus
from opinion2d.shards.experiments.strips import Wandering
from opinion2d.studies.config import Config
from opinion2d.studies.formula.settings import Formula, OtherRatios
from opinion2d.studies.large_sizes.narrow_tori import contact
from opinion2d.studies.large_sizes.settings import LargeSizes
from opinion2d.studies.survival.settings import Scaling


def births(config: Config) -> list[Ensemble]:
    return config.grid(Births(), config[Scaling].sides, config[Formula].runs)


def strips(config: Config) -> list[Ensemble]:
    large = config[LargeSizes]
    return [contact(config, side, large.zone, large.roughness) for side in config[Scaling].sides]


def births_by_ratio(config: Config) -> list[Ensemble]:
    section = config[OtherRatios]
    return config.grid(Births(), section.sides, config[Formula].runs, section.r)


def whole_runs_by_ratio(config: Config) -> list[Ensemble]:
    section = config[OtherRatios]
    return config.grid(ToConsensus(), section.sides, section.runs, section.r)


def stripes_by_ratio(config: Config) -> list[Ensemble]:
    section = config[OtherRatios]
    return config.grid(ThroughBreaking(), section.sides, section.stripe_runs, section.r)


def wandering_by_ratio(config: Config) -> list[Ensemble]:
    """Interfaces slow down as 1/q^2, so the lag grows to match."""
    section = config[OtherRatios]
    experiments = {r: Wandering(round(section.lag * (1 + r) ** 2), Stripes()) for r in section.r}
    return [
        config.ensemble(experiment, Lattice(side, 4 * side), section.stripe_runs, r)
        for side in section.sides
        for r, experiment in experiments.items()
    ]
