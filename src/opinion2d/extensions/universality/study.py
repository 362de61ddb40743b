"""One theory of stripes for every model and r. docs/extensions.md derives it.

It reuses the runs of other figures. Only the short runs that measure κ are its own.
"""

from dataclasses import replace
from functools import partial

from opinion2d.extensions.experiments.births import ScaledBirths
from opinion2d.extensions.formula import study as formula
from opinion2d.extensions.large_sizes import study as large_sizes
from opinion2d.extensions.related import study as related
from opinion2d.paper.breaking import study as breaking
from opinion2d.paper.diffusion.study import free_interfaces
from opinion2d.paper.figure import Figure
from opinion2d.paper.survival.study import all_sides
from opinion2d.settings.config import Config
from opinion2d.settings.config_fields import Runs, Sampled, Side, Sides, Time
from opinion2d.shards.ensembles import Ensemble
from opinion2d.stats.claims import ANY_R, OUR_FORMULA, ROUND, by_id, hypothesis


class Universality(Sampled):
    """The measurements that the theory needs. config.yaml says what each key means."""

    side: Side
    rings: Sides
    ring_runs: Runs
    from_time: Time


SECTIONS = (Universality,)


def _each_model_once(*sources: list[Ensemble]) -> list[Ensemble]:
    """Join lists of ensembles. A model that is in several keeps the ensembles of the first."""
    joined: list[Ensemble] = []
    for ensembles in sources:
        known = {ensemble.model for ensemble in joined}
        joined += [ensemble for ensemble in ensembles if ensemble.model not in known]
    return list(dict.fromkeys(joined))


def wandering(config: Config) -> list[Ensemble]:
    """Return the runs that measure d: one ensemble for each model and r."""
    own = large_sizes.wandering(config)[:1]
    longest = {ensemble.model: ensemble for ensemble in formula.wandering_by_ratio(config)}
    return _each_model_once(own, list(longest.values()), related.wandering(config))


def from_stripes(config: Config) -> list[Ensemble]:
    """Return runs from stripes, for each model, r and side."""
    return _each_model_once(
        breaking.from_stripes(config),
        formula.stripes_by_ratio(config),
        related.from_stripes(config),
    )


def from_random_starts(config: Config) -> list[Ensemble]:
    """Return runs from a random start, for the same models and r."""
    models = {ensemble.model for ensemble in wandering(config)}
    ensembles = _each_model_once(
        all_sides(config),
        formula.whole_runs_by_ratio(config),
        related.from_random_starts(config),
    )
    return [ensemble for ensemble in ensembles if ensemble.model in models]


def births(config: Config) -> list[Ensemble]:
    """Return short runs for each model and r, at its side from stripes that is nearest `side`."""
    section, stripes = config[Universality], from_stripes(config)
    ensembles = []
    for model in dict.fromkeys(ensemble.model for ensemble in stripes):
        own = [ensemble for ensemble in stripes if ensemble.model == model]
        nearest = min(own, key=lambda one: abs(one.process.lattice.rows - section.side))
        runs = section.runs or config.runs
        ensembles.append(replace(nearest, experiment=ScaledBirths(), runs=runs))
    return ensembles


FIGURES = (
    Figure(
        "universality",
        place=17.5,
        category="Extensions",
        inputs=(wandering, births, from_stripes, from_random_starts, free_interfaces),
        caption=(
            "One theory for every model. (a) The mean width of a free interface, and the curve of "
            "the Edwards–Wilkinson equation, to which nothing is fitted. At the early, open "
            "points the lattice still matters. (b) The gap at breaking plus each model's offset b, "
            "against the width. The slope C comes from the equation alone, and b from the open "
            "point. Predicted over simulated (c) breaking times and (d) consensus times, set a "
            "little apart in L. The grey bands are our tolerances."
        ),
    ),
)


_claim = partial(hypothesis, figure="universality", r=ANY_R)
_ratio = partial(_claim, value=1)
_below = partial(_claim, precision=0, relation="below")
CLAIMS = by_id(
    _ratio("width_curve", quantity="⟨W⟩(t, L), equation / simulated", precision=OUR_FORMULA),
    _ratio("gap_slope", quantity="slope of the gap against w / C", precision=ROUND),
    _ratio("predicted_gap", quantity="(C w − b) / gap, at worst", precision=ROUND),
    _ratio("predicted_variance", quantity="C′ w² / its variance, at worst", precision=ROUND),
    _claim("gap_exponent_left", quantity="exponent of (C w − b) / gap", value=0, precision=0.01),
    _ratio("predicted_tau_b", quantity="predicted / τ_b, at worst", precision=ROUND),
    _ratio("predicted_tau", quantity="predicted / τ, at worst", precision=ROUND),
    _below("predicted_tau_b_rms", quantity="root mean square residual of τ_b", value=0.035),
    _below("predicted_tau_rms", quantity="root mean square residual of τ", value=0.04),
)
