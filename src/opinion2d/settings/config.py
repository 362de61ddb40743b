"""The general keys of the config. pipeline/schema.py adds the sections that the studies declare."""

import json
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import cache, cached_property
from pathlib import Path
from typing import Annotated, Any, TypeAlias, TypeVar, cast

from pydantic.alias_generators import to_snake

from opinion2d.core.model import EXTREME, M_MODEL, OWN_RULE, Model
from opinion2d.core.topologies import Lattice
from opinion2d.errors import InputError
from opinion2d.settings import config_file, inputs, models, traits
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
    source: str, r: Fraction, extreme: int, parameters: tuple[tuple[str, str], ...]
) -> Rule:
    """Read a model, but not again for each ensemble. `source` is a name or a rule, as JSON."""
    return models.read_rule(json.loads(source), r, extreme, dict(parameters), usual_r=r)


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
    sweeps: dict[str, dict[str, Any]] | None = None  # checked in toolkit/sweeps/section.py

    def __getitem__(self, section: type[S]) -> S:
        """Return a section by its class: config[Survival] is the section `survival`."""
        return cast(S, getattr(self, to_snake(section.__name__)))

    def with_only(self, sections: Mapping[str, Any]) -> "Config":
        """Return what a job is given: the general keys, and these sections by name."""
        general = {key: getattr(self, key) for key in Config.model_fields if key != "sweeps"}
        kept = Config.model_construct(**general)
        return kept.model_copy(update={**sections, "_sources": self._sources})

    @cached_property
    def _sources(self) -> dict[str, str]:
        """Each model's name, or its rule file as it was first read: it may be edited meanwhile."""
        return {name: json.dumps(name) for name in inputs.MODEL_NAMES}

    def _rule(self, r: Fraction) -> Rule:
        if self.model not in self._sources:
            self._sources[self.model] = json.dumps(config_file.read(Path(self.model).expanduser()))
        parameters = tuple((self.parameters or {}).items())
        return _read_once(self._sources[self.model], r, self.M, parameters)

    def check_model(self) -> None:
        """Refuse a model that the figures cannot take, and keys that the model would ignore."""
        rule = models.read_rule(self.model, self.r, self.M, self.parameters)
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

    def warning(self) -> str:
        """Return the words that mark every figure and table of a trial run, or else nothing."""
        return "Smoke preset: small lattices, not evidence" if self.preset == "smoke" else ""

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
