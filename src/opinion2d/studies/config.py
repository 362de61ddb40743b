"""The general keys of the config. schema.py adds the sections that the studies declare."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Annotated, Any, TypeAlias, TypeVar, cast

from pydantic.alias_generators import to_snake

from opinion2d.core.models import m_model
from opinion2d.core.topologies import Lattice
from opinion2d.reading import inputs
from opinion2d.reading.config_fields import Ratio, Runs, Section, one_of, whole
from opinion2d.shards.ensembles import Ensemble, Experiment

S = TypeVar("S", bound=Section)


class Config(Section):
    """The checked config of a run. config.yaml says what each key means."""

    preset: str
    seed: Annotated[int, whole(*inputs.SEEDS)]
    runs: Runs
    r: Ratio
    engine: Annotated[str, one_of(inputs.ENGINE_NAMES)]
    bootstrap: Annotated[int, whole(20, 10_000)]
    style: Annotated[str, one_of(("paper", "talk"))] = "paper"
    sweeps: dict[str, dict[str, Any]] | None = None  # checked in studies/sweeps/section.py

    def __getitem__(self, section: type[S]) -> S:
        """Return a section by its class: config[Survival] is the section `survival`."""
        return cast(S, getattr(self, to_snake(section.__name__)))

    def ensemble(
        self, experiment: Experiment, lattice: Lattice, runs: int | None, r: Fraction | None = None
    ) -> Ensemble:
        """Return an ensemble of the paper's model. The general `runs` and `r` stand in for None."""
        model = m_model(r or self.r)
        return Ensemble(experiment, model, lattice, runs or self.runs, self.seed, self.engine)

    def grid(
        self,
        experiment: Experiment,
        sides: Iterable[int],
        runs: int | None,
        ratios: Iterable[Fraction | None] = (None,),
    ) -> list[Ensemble]:
        """Return an ensemble for each side of a square lattice and each r; r varies fastest."""
        return [
            self.ensemble(experiment, Lattice.square(side), runs, r)
            for side in sides
            for r in ratios
        ]


# A source says what to simulate for a figure. Equal ensembles share their shards.
Source: TypeAlias = Callable[[Config], list[Ensemble]]
