"""What the study simulates."""

from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.experiments.consensus import ToConsensus
from opinion2d.studies.config import Config
from opinion2d.studies.survival.settings import Scaling, Survival


def large_sides(config: Config) -> list[Ensemble]:
    return config.grid(ToConsensus(), config[Survival].sides, config[Survival].runs)


def all_sides(config: Config) -> list[Ensemble]:
    """Smaller lattices are far cheaper, and get a whole multiple of the runs."""
    section, ensembles = config[Scaling], []
    for side in section.sides:
        multiple = min(round((section.sides[-1] / side) ** 3), section.extra_runs)
        ensembles += config.grid(ToConsensus(), [side], multiple * (section.runs or config.runs))
    return ensembles
