"""What the study simulates."""

from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.experiments.consensus import ToConsensus
from opinion2d.studies.config import Config
from opinion2d.studies.consensus_time.settings import Ratios


def by_side_and_ratio(config: Config) -> list[Ensemble]:
    section = config[Ratios]
    return config.grid(ToConsensus(), section.sides, section.runs, section.r)
