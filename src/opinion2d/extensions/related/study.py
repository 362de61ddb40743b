"""The related models beside the paper's theory of stripes."""

import math
from functools import partial
from typing import Annotated

from opinion2d.core.models import built_in
from opinion2d.core.starts import Stripes
from opinion2d.core.topologies import Lattice
from opinion2d.extensions.experiments.strips import Wandering, room_to_wander
from opinion2d.paper.figure import Figure
from opinion2d.settings import inputs
from opinion2d.settings.config import Config
from opinion2d.settings.config_fields import (
    Runs,
    Side,
    Sides,
    Sizes,
    Time,
    Window,
    sorted_set,
    whole,
)
from opinion2d.settings.traits import has_moving_stripes
from opinion2d.shards.ensembles import Ensemble, Experiment
from opinion2d.shards.experiments.consensus import ThroughBreaking, ToConsensus
from opinion2d.shards.experiments.domain_growth import DomainGrowth
from opinion2d.stats.claims import ANY_R, ROUND, Claim, by_id

_RELATED = [name for name in inputs.MODEL_NAMES if name != "m-model"]
_Models = Annotated[list[str], sorted_set(lambda name: inputs.choice("", name, _RELATED))]


class Related(Sizes):
    """The related models and their sizes. config.yaml says what each key means."""

    models: _Models
    further_models: _Models
    further_sides: Sides
    extra_models: _Models = ["majority"]  # noqa: RUF012 (pydantic copies a default)
    extra_runs: Annotated[int, whole(1, 100)] = 1
    stripe_runs: Runs
    lag: Time
    coarsening_side: Side
    coarsening_runs: Runs
    fit_times: Window


SECTIONS = (Related,)

_NAMES = {
    "confident-voter": "confident voters",
    "intermediate-voter": "intermediate states",
    "ising": "Ising model",
    "majority": "majority rule",
    "voter": "voter model",
}


def title(model: str) -> str:
    """Return the name of a model as the article prints it."""
    return _NAMES.get(model, model.replace("m-model", "M-model"))


def _with_model(config: Config, model: str) -> Config:
    """Return the config of the paper's figures for one of the related models."""
    # A copy of the config would keep the rule that it has already read.
    general = config.model_dump(include={"preset", "seed", "runs", "r", "M", "bootstrap"})
    return Config(**general, model=model, engine="auto")


def _moving(config: Config) -> list[str]:
    """Return the models whose stripes wander and break."""
    return [model for model in config[Related].models if has_moving_stripes(built_in(model))]


def _by_side(config: Config, model: str, experiment: Experiment, runs: int) -> list[Ensemble]:
    section = config[Related]
    further = section.further_sides if model in section.further_models else []
    return _with_model(config, model).grid(experiment, sorted({*section.sides, *further}), runs)


def from_random_starts(config: Config) -> list[Ensemble]:
    """Return runs from a random start to consensus, for each model and side."""
    section, ensembles = config[Related], []
    for model in section.models:
        factor = section.extra_runs if model in section.extra_models else 1
        ensembles += _by_side(config, model, ToConsensus(), factor * (section.runs or config.runs))
    return ensembles


def from_stripes(config: Config) -> list[Ensemble]:
    """Return runs from stripes, for each side and each model whose stripes move."""
    ensembles = []
    for model in _moving(config):
        ensembles += _by_side(config, model, ThroughBreaking(), config[Related].stripe_runs)
    return ensembles


def wandering(config: Config) -> list[Ensemble]:
    """Return runs that measure d, for each model whose stripes move."""
    section = config[Related]
    experiment = Wandering(section.lag, Stripes())
    wide = room_to_wander(section.sides[-1])
    configs = [_with_model(config, model) for model in _moving(config)]
    return [one.ensemble(experiment, wide, section.stripe_runs) for one in configs]


def coarsening(config: Config) -> list[Ensemble]:
    """Return runs that measure rho against time, for each model."""
    section = config[Related]
    growth = DomainGrowth(math.ceil(section.fit_times[1]))
    lattice = Lattice.square(section.coarsening_side)
    configs = [_with_model(config, model) for model in section.models]
    return [one.ensemble(growth, lattice, section.coarsening_runs) for one in configs]


FIGURES = (
    Figure(
        "related",
        place=17,
        category="Extensions",
        inputs=(from_random_starts, from_stripes, wandering, coarsening),
        caption=(
            "The related models. (a) Coarsening. Local exponents against N of (b) the consensus "
            "time and (c) the breaking time, with those of the rod formula as lines. (d) The rod "
            "formula, with each model's own d and gap, over the breaking time. The Ising model "
            "has neither time, as it freezes."
        ),
    ),
)


QUOTED = {"majority": 1.7, "bilinguals": 1.8}  # the exponents nu that the paper quotes
_papers = partial(Claim, r=ANY_R)
_ours = partial(_papers, source="hypothesis")
_theory = partial(_papers, source="theory")


def _claims_on(model: str) -> list[Claim]:
    """Return what the paper, theory and we state of one model with surface tension."""

    def about(id: str, quantity: str) -> tuple[str, str, str]:
        return f"{id}_{model}", "related", f"{quantity}, {title(model)}"

    claims = [_theory(*about("coarsening", "decay of ⟨ρ⟩"), 0.5, ROUND / 2, limit=0.5)]
    if model != "ising":  # whose stripes never break
        claims += [
            _papers(*about("diagonal", "diagonal stripes"), 0, 0, "above"),
            _ours(*about("rods", "ν of rods − ν of τ_b"), 0, 0.05),
            _ours(*about("rod_time", "rod formula / τ_b"), 1, ROUND),
        ]
    if model in QUOTED:
        claims += [
            _papers(*about("nu", "ν"), QUOTED[model], 0.05, limit=1.5),
            _ours(*about("nu_rods", "ν of the rod formula"), QUOTED[model], 0.05, limit=1.5),
        ]
    return claims


_MODELS = ("bilinguals", "confident-voter", "intermediate-voter", "majority", "ising")
CLAIMS = by_id(*(claim for model in _MODELS for claim in _claims_on(model)))
