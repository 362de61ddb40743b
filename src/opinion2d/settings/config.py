"""The general keys of the config. schema.py adds the sections that the studies declare."""

import os
import warnings
from collections.abc import Callable, Iterable
from dataclasses import replace
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import Annotated, Any, TypeAlias, TypeVar, cast

from pydantic.alias_generators import to_snake

from opinion2d.core.model import EXTREME, M_MODEL, OWN_RULE, Model
from opinion2d.core.topologies import Lattice
from opinion2d.errors import InputError
from opinion2d.settings import inputs, models, traits
from opinion2d.settings.config_fields import (
    ModelName,
    Parameters,
    Ratio,
    Runs,
    Section,
    one_of,
    whole,
)
from opinion2d.settings.rule_file import Rule
from opinion2d.shards.ensembles import Ensemble, Experiment
from opinion2d.shards.experiments.consensus import ToConsensus

S = TypeVar("S", bound=Section)
_ARBITRARY_R = Fraction(1009, 2003)


@cache
def _read_once(
    model: str, content: bytes, r: Fraction, extreme: int, parameters: tuple[tuple[str, str], ...]
) -> Rule:
    """Read a model, but not again for each ensemble. `content` tells when its file has changed."""
    with warnings.catch_warnings(action="ignore"):  # `Config.check_model` gives them
        return models.read_rule(model, r, extreme, r, dict(parameters))


class Config(Section):
    """The checked config of a run. config.yaml says what each key means."""

    preset: str
    seed: Annotated[int, whole(*inputs.SEEDS)]
    runs: Runs
    r: Ratio
    model: ModelName = M_MODEL
    M: Annotated[int, whole(*inputs.EXTREMES)] = EXTREME
    parameters: Parameters = None
    engine: Annotated[str, one_of(inputs.ENGINE_NAMES)]
    bootstrap: Annotated[int, whole(20, 10_000)]
    style: Annotated[str, one_of(("paper", "talk"))] = "paper"
    sweeps: dict[str, dict[str, Any]] | None = None  # checked in studies/sweeps/section.py

    def __getitem__(self, section: type[S]) -> S:
        """Return a section by its class: config[Survival] is the section `survival`."""
        return cast(S, getattr(self, to_snake(section.__name__)))

    def _rule(self, r: Fraction) -> Rule:
        path = Path(self.model).expanduser()
        content = path.read_bytes() if os.path.isfile(path) else b""  # noqa: PTH113 (long names)
        return _read_once(self.model, content, r, self.M, tuple((self.parameters or {}).items()))

    def check_model(self) -> None:
        """Refuse a model that cannot be read or reach consensus. Warn of keys that it ignores."""
        rule = models.read_rule(self.model, self.r, self.M, models.USUAL_R, self.parameters)
        obstacle = traits.obstacle_to_consensus(rule.model)
        if obstacle:
            raise InputError(f"the figures need consensus, but in {self.model} {obstacle}")
        if rule.counts:
            raise InputError(f"{self.model} has counts, but the figures need a random start")

    def simulated(self, r: Fraction | None = None) -> Model:
        """Return the model of the figures. The general `r` stands in for None."""
        model = self._rule(r or self.r).model
        if model.name == M_MODEL and not self._is_m_model_at(_ARBITRARY_R):
            return replace(model, name=OWN_RULE)  # a file that equals it only at this r
        return model

    def _is_m_model_at(self, r: Fraction) -> bool:
        try:
            return self.model == M_MODEL or self._rule(r).model.name == M_MODEL
        except InputError:  # the rule's probabilities are out of range there
            return False

    def uses_r(self) -> bool:
        """Return whether the model's probabilities are written in p, q or r."""
        return self._rule(self.r).uses_r

    def model_title(self) -> str:
        """Return the words by which figures name the model; none for the paper's."""
        if traits.is_papers(self.simulated()):
            return ""
        rule = self._rule(self.r)
        words = [Path(self.model).name]
        if self.model in (M_MODEL, "intermediate-voter"):
            words.append(f"M = {self.M}")
        words += [f"{name} = {float(value):g}" for name, value in rule.parameters.items()]
        return ", ".join(words)

    def to_consensus(self) -> ToConsensus:
        """Return the experiment of running from a random start to the end, or the rule's limit."""
        return ToConsensus(self.simulated().max_time)

    def ensemble(
        self, experiment: Experiment, lattice: Lattice, runs: int | None, r: Fraction | None = None
    ) -> Ensemble:
        """Return an ensemble of the model. The general `runs` and `r` stand in for None."""
        model = self.simulated(r)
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
