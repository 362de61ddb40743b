"""What the study simulates."""

from opinion2d.core.observables.winding import STRIPE_TYPES
from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.experiments.domain_growth import DomainGrowth
from opinion2d.shards.experiments.single_run import SingleRun
from opinion2d.studies.coarsening.settings import Coarsening, Polarization
from opinion2d.studies.config import Config
from opinion2d.studies.densities.settings import SingleRuns


def single_runs(config: Config) -> list[Ensemble]:
    """One at small r, and the first with each type of stripes."""
    side, small_r = [config[SingleRuns].side], [config[SingleRuns].rho_r]
    of_types = (one for kind in STRIPE_TYPES for one in config.grid(SingleRun(kind), side, 1))
    return [*config.grid(SingleRun("any"), side, 1, small_r), *of_types]


def large_lattice(config: Config) -> list[Ensemble]:
    section = config[Coarsening]
    return config.grid(DomainGrowth(section.until), [section.side], section.runs)


def by_ratio(config: Config) -> list[Ensemble]:
    section = config[Polarization]
    return config.grid(DomainGrowth(section.until), [section.side], section.runs, section.r)
