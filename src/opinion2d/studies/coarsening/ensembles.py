"""What the study simulates."""

from dataclasses import dataclass

from opinion2d.core.arrays import Arrays, States
from opinion2d.core.model.starts import RandomStart
from opinion2d.core.observables import densities
from opinion2d.core.observables.winding import STRIPE_TYPES
from opinion2d.shards import series
from opinion2d.shards.ensembles import Ensemble, Experiment
from opinion2d.shards.job import Job
from opinion2d.studies.coarsening.settings import Coarsening, Polarization
from opinion2d.studies.config import Config
from opinion2d.studies.densities.settings import SingleRuns
from opinion2d.studies.densities.single_run import SingleRun


@dataclass(frozen=True)
class DomainGrowth(Experiment):
    """Mean densities of interfaces and of moderates, from a random start."""

    until: int
    kind = "coarsening"

    def simulate(self, job: Job) -> Arrays:
        process = job.shard.process

        def measure(states: States) -> Arrays:
            return {
                "rho": densities.interface_density(states, process),
                "moderates": densities.moderate_density(states, process),
            }

        states = RandomStart().draw(process, job.shard.runs, job.rng)
        return series.averages(job.engine(), states, series.logarithmic_times(self.until), measure)

    def suffix(self) -> str:
        return f"_t{self.until}"

    def seconds(self, ensemble: Ensemble) -> float:
        return series.seconds(ensemble, self.until)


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
