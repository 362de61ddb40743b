"""What the study simulates."""

from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.experiments.consensus import ThroughBreaking
from opinion2d.shards.experiments.single_run import SingleRun
from opinion2d.studies.breaking.settings import Breaking
from opinion2d.studies.config import Config
from opinion2d.studies.densities.settings import SingleRuns
from opinion2d.studies.survival.settings import Scaling


def single_run(config: Config) -> list[Ensemble]:
    return config.grid(SingleRun("stripes"), [config[SingleRuns].side], 1)


def from_stripes(config: Config) -> list[Ensemble]:
    return config.grid(ThroughBreaking(), config[Breaking].sides, config[Breaking].runs)


def beside_random_starts(config: Config) -> list[Ensemble]:
    """From stripes, at the sides of Fig. 6."""
    return config.grid(ThroughBreaking(), config[Scaling].sides, config[Breaking].runs)
