"""What the study simulates."""

from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.experiments.free_interfaces import FreeInterfaces, wide_lattice
from opinion2d.studies.config import Config
from opinion2d.studies.diffusion.settings import Interfaces


def free_interfaces(config: Config) -> list[Ensemble]:
    section = config[Interfaces]
    return [
        config.ensemble(FreeInterfaces(), wide_lattice(side), section.runs)
        for side in section.sides
    ]
