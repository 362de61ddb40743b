"""From the study's shards to its tables."""

from dataclasses import replace

import numpy as np
import pandas as pd

from opinion2d.core.arrays import Floats
from opinion2d.stats.fits import Fit, Tables, average, exponent, prefactor
from opinion2d.stats.measurements import OURS, Measurements, Variant, worst
from opinion2d.stats.resampling import Data, Draws, columns, means, sides_of
from opinion2d.stats.windows import Window
from opinion2d.studies.breaking import theory
from opinion2d.studies.breaking.stages import stripe_stages
from opinion2d.studies.breaking.study import FORMULAS_FROM_SIDE, SLOPE_SIDE, Breaking
from opinion2d.studies.config import Config
from opinion2d.studies.diffusion.tables import diffusion_constant
from opinion2d.studies.survival.run_types import by_type
from opinion2d.studies.survival.study import TYPE2_FRACTION, Scaling

WIDER_GAP = Variant("gap one site wider", "definition of the gap")
_OUR_CONSTANTS = Variant("with our constants")
_FORMULA_RANGE = Window("L", (FORMULAS_FROM_SIDE, np.inf))
# A parabola through the logarithms is steadier than two neighbouring sizes.
HALF_SLOPE = Fit(lambda c: c[1] / 2, lambda x: np.log(x / SLOPE_SIDE), logarithmic=True, degree=2)


def _gap_law(sides: Floats, gap: Draws, window: Window, at: Floats) -> tuple[Draws, Draws]:
    """The fitted power law of the gap at some sides, and its exponent."""
    a, b = (window.apply(part, sides, gap)[:, np.newaxis] for part in (prefactor, exponent))
    return a * at**b, b


def fig7(
    config: Config,
    single_run: list[Data],
    beside_random_starts: list[Data],
    all_sides: list[Data],
    free_interfaces: list[Data],
) -> Tables:
    stripes, random = beside_random_starts, all_sides
    sides, window = sides_of(random), Window("L", config[Scaling].fit_sides, is_open=False)
    tau_b, tau_s = means(stripes, "breaking_time"), means(stripes, "consensus_time")
    sortings = by_type(random)
    types = sortings[OURS]

    fraction = window.apply(average, sides, types.type2_fraction)[:, np.newaxis]
    gap, _ = _gap_law(sides, means(stripes, "breaking_gap"), window, sides)
    formula = fraction * theory.rod_time(sides, gap, diffusion_constant(config, free_interfaces))

    found = Measurements(int(sides[window.points(sides)[-1]]), random[0].r)
    found.fit("tau_s_over_tau_b", worst, sides, tau_s / tau_b, window)
    for variant, sorting in sortings.items():
        found.fit("tau2_over_tau_b", worst, sides, sorting.tau_2 / tau_b, window, variant)
    found.fit("tau_over_034_tau_b", worst, sides, types.tau / (TYPE2_FRACTION * tau_b), window)
    for variant, predicted in {OURS: theory.consensus_time(sides), _OUR_CONSTANTS: formula}.items():
        found.fit("tau_formula", worst, sides, predicted / types.tau, _FORMULA_RANGE, variant)

    times = columns(tau=types.tau, tau_2=types.tau_2, tau_s=tau_s, tau_b=tau_b, formula=formula)
    return stripe_stages(single_run[0], "start", "diffusion", "breaking", "shrinking") | {
        "times": pd.DataFrame(
            {"side": sides} | times | {"paper_formula": theory.consensus_time(sides)}
        ),
        "fits": found.table(),
    }


def fig8(config: Config, single_run: list[Data]) -> Tables:
    return stripe_stages(single_run[0], "diffusion")


def fig9(config: Config, from_stripes: list[Data], free_interfaces: list[Data]) -> Tables:
    ensembles = from_stripes
    sides, window = sides_of(ensembles), Window("L", config[Breaking].fit_sides)
    tau_b, gap = means(ensembles, "breaking_time"), means(ensembles, "breaking_gap")
    d = diffusion_constant(config, free_interfaces)
    ours = {
        "I": theory.rod_time(sides, 0, d),
        "II": theory.rod_time(sides, gap, d),
        "III": theory.rod_time(sides, _gap_law(sides, gap, window, sides)[0], d),
    }
    theirs = {
        "I": theory.rod_time(sides, 0),
        "II": theory.rod_time(sides, gap),
        "III": theory.approximation_iii(sides),
    }

    found = Measurements(ensembles[-1].side, ensembles[0].r)
    named = replace(_FORMULA_RANGE, is_open=False)
    for variant, times in {OURS: theirs, _OUR_CONSTANTS: ours}.items():
        found.add("approximation_I", (times["I"] / tau_b).min(axis=1), variant, window="all sizes")
        for name in ("II", "III"):
            found.fit(f"approximation_{name}", worst, sides, times[name] / tau_b, named, variant)
    wider = theory.rod_time(sides, gap + 1) / tau_b
    found.fit("approximation_II", worst, sides, wider, named, WIDER_GAP)
    found.fit("local_slope_45", HALF_SLOPE, sides, tau_b, window)

    between = np.sqrt(sides[1:] * sides[:-1])
    slopes = np.diff(np.log(tau_b), axis=1) / np.diff(np.log(sides))
    predicted = theory.rod_slope(between, *_gap_law(sides, gap, window, between))
    approximations = {f"approximation_{name}": times for name, times in ours.items()}
    return {
        "times": pd.DataFrame(
            {"side": sides}
            | columns(tau_b=tau_b, gap=gap, **approximations)
            | {"paper_III": theirs["III"]}
        ),
        "slopes": pd.DataFrame(
            {"side": between}
            | columns(slope=slopes, formula=predicted)
            | {"paper_formula": theory.local_slope(between)}
        ),
        "fits": found.table(),
    }


def fig10(config: Config, single_run: list[Data]) -> Tables:
    return stripe_stages(single_run[0], "breaking")
