"""What the study simulates."""

from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.experiments.hardening import Hardening
from opinion2d.shards.experiments.single_run import SingleRun
from opinion2d.studies.config import Config
from opinion2d.studies.densities.settings import Persuasion, SingleRuns


def single_runs(config: Config) -> list[Ensemble]:
    """One at small r, the first without stripes, and the first with straight ones."""
    side, small_r = [config[SingleRuns].side], [config[SingleRuns].densities_r]
    return [
        *config.grid(SingleRun("any"), side, 1, small_r),
        *config.grid(SingleRun("none"), side, 1),
        *config.grid(SingleRun("straight"), side, 1),
    ]


def after_one_sign_is_gone(config: Config) -> list[Ensemble]:
    section = config[Persuasion]
    return config.grid(Hardening(), section.sides, section.runs, section.r)
