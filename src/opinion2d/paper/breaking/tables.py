"""The tables of Figs. 7 to 10, from runs that start as two stripes."""

from dataclasses import replace

import numpy as np
import pandas as pd

from opinion2d.core.arrays import Floats
from opinion2d.core.observables.interfaces import cut_sign, stripe_edges
from opinion2d.paper.breaking import theory
from opinion2d.paper.breaking.study import FORMULAS_FROM_SIDE, SLOPE_SIDE, Breaking
from opinion2d.paper.densities.run_tables import milestone_time, nearest_snapshot, sites
from opinion2d.paper.diffusion.tables import diffusion_constant, doubts, while_free
from opinion2d.paper.survival.run_types import split_quick_and_slow
from opinion2d.paper.survival.study import TYPE2_FRACTION, Scaling
from opinion2d.settings import traits
from opinion2d.settings.config import Config
from opinion2d.stats.endings import finished, left_out
from opinion2d.stats.fits import Fit, Tables, average, exponent, prefactor
from opinion2d.stats.measurements import MAIN_DEFINITION, Measurements, Variant, added_later, worst
from opinion2d.stats.resampling import Data, Replicates, columns, means, sides_of
from opinion2d.stats.windows import Window

_GAP = "definition of the gap"
WIDER_GAP = Variant("gap one site wider", _GAP)
GAP_A = added_later("gap A", _GAP)  # between the outer edges of the broken sign, row by row
GAP_B = added_later("gap B", _GAP)  # between the outer sites that are not the winning extreme
_OUR_CONSTANTS = Variant("with our constants")
_FORMULA_RANGE = Window("L", (FORMULAS_FROM_SIDE, np.inf))
# A parabola through the logarithms is steadier than two neighbouring sizes.
HALF_SLOPE = Fit(lambda c: c[1] / 2, lambda x: np.log(x / SLOPE_SIDE), logarithmic=True, degree=2)


def _stripe_stages(run: Data, *stages: str) -> Tables:
    """Return snapshots of a run from stripes, shifted to centre the stripe that will break."""
    lattice = run.ensemble.process.lattice
    broken = milestone_time(run)
    moments = {
        "start": 0,
        "diffusion": broken / 2,  # the interfaces are well apart and fully rough
        "breaking": broken,
        "shrinking": (broken + run.arrays["time"][-1]) / 2,
    }
    _, at_breaking = nearest_snapshot(run, broken)
    loser = cut_sign(at_breaking) or 1
    # A run that froze or was cut before any break shows its last state in place of one.
    is_broken = run.ensemble.model.extreme in np.abs(at_breaking.mean(axis=1))
    unbroken = {} if is_broken else {"unbroken": 1}

    snapshots, edges = [], []
    for stage in stages:
        time, grid = nearest_snapshot(run, moments[stage])
        centre = stripe_edges(grid, loser).mean()
        grid = np.roll(grid, round((lattice.columns - 1) / 2 - centre), axis=1)
        snapshots.append(sites(stage, time, grid))
        if stage != "shrinking":
            left, right = stripe_edges(grid, loser)
            rows = np.arange(lattice.rows)
            edges.append(
                pd.DataFrame({"snapshot": stage, "row": rows, "left": left, "right": right})
            )
    return {"snapshots": pd.concat(snapshots), "edges": pd.concat(edges).assign(**unbroken)}


def mean_gaps(from_stripes: list[Data]) -> dict[Variant, Replicates]:
    """Return the mean gap at breaking under each definition. The main one is the area over L."""
    area = means(from_stripes, "breaking_gap")
    return {
        MAIN_DEFINITION: area,
        WIDER_GAP: area + 1,
        GAP_A: means(from_stripes, "breaking_outer_gap"),
        GAP_B: means(from_stripes, "breaking_unsettled_gap"),
    }


def _fit_gap(
    sides: Floats, gap: Replicates, window: Window, at: Floats
) -> tuple[Replicates, Replicates]:
    """Fit gap = a L^b. Return the fit at the sides `at`, and b with the shape (replicates, 1)."""
    a = window.apply(prefactor, sides, gap)[:, np.newaxis]
    b = window.apply(exponent, sides, gap)[:, np.newaxis]
    return a * at**b, b


def fig7(
    config: Config,
    single_run: list[Data],
    beside_random_starts: list[Data],
    all_sides: list[Data],
    free_interfaces: list[Data],
) -> Tables:
    """Return the life of one stripe, and the times from stripes beside those from disorder."""
    sides = sides_of(all_sides)
    window = Window("L", config[Scaling].fit_sides, is_open=False)
    doubtful = left_out(beside_random_starts, all_sides) | doubts(config, free_interfaces)
    from_stripes = finished(beside_random_starts)
    tau_b = means(from_stripes, "breaking_time")
    tau_s = means(from_stripes, "consensus_time")
    definitions = split_quick_and_slow(finished(all_sides))
    types = definitions[MAIN_DEFINITION]

    # The paper's formula for tau, with our constants.
    fraction = window.apply(average, sides, types.type2_fraction)[:, np.newaxis]
    gap, _ = _fit_gap(sides, means(from_stripes, "breaking_gap"), window, at=sides)
    d = diffusion_constant(config, while_free(free_interfaces))
    formula = fraction * theory.rod_time(sides, gap, d)
    times = columns(tau=types.tau, tau_2=types.tau_2, tau_s=tau_s, tau_b=tau_b, formula=formula)

    found = Measurements(int(sides[window.points(sides)[-1]]), all_sides[0].r)
    found.fit("tau_s_over_tau_b", worst, sides, tau_s / tau_b, window)
    for variant, sorted_runs in definitions.items():
        found.fit("tau2_over_tau_b", worst, sides, sorted_runs.tau_2 / tau_b, window, variant)
    if traits.is_papers(config.simulated()):
        found.fit("tau_over_034_tau_b", worst, sides, types.tau / (TYPE2_FRACTION * tau_b), window)
        times["paper_formula"] = theory.consensus_time(sides)
        for variant, predicted in {
            MAIN_DEFINITION: times["paper_formula"],
            _OUR_CONSTANTS: formula,
        }.items():
            found.fit("tau_formula", worst, sides, predicted / types.tau, _FORMULA_RANGE, variant)
    else:
        found.fit("tau_formula", worst, sides, formula / types.tau, window)

    return _stripe_stages(single_run[0], "start", "diffusion", "breaking", "shrinking") | {
        "times": pd.DataFrame({"side": sides} | times | doubtful),
        "fits": found.table(),
    }


def fig8(config: Config, single_run: list[Data]) -> Tables:
    """Return a snapshot of a stripe halfway through its life."""
    return _stripe_stages(single_run[0], "diffusion")


def _measure_approximations(
    found: Measurements,
    sides: Floats,
    ratios: dict[str, Replicates],
    window: Window,
    variant: Variant,
) -> None:
    """Record how far each approximation, over tau_b, lies from 1."""
    found.add("approximation_I", ratios["I"].min(axis=1), variant, window="all sizes")
    stated = replace(window, is_open=False)
    for name in ("II", "III"):
        found.fit(f"approximation_{name}", worst, sides, ratios[name], stated, variant)


def fig9(config: Config, from_stripes: list[Data], free_interfaces: list[Data]) -> Tables:
    """Return tau_b and its local slope against L, beside the paper's three approximations."""
    sides = sides_of(from_stripes)
    window = Window("L", config[Breaking].fit_sides)
    tau_b = means(finished(from_stripes), "breaking_time")
    other_gaps = mean_gaps(finished(from_stripes))
    gap = other_gaps.pop(MAIN_DEFINITION)
    d = diffusion_constant(config, while_free(free_interfaces))
    fitted_gap, _ = _fit_gap(sides, gap, window, at=sides)
    gaps: dict[str, Floats | float] = {"I": 0, "II": gap, "III": fitted_gap}
    ours = {name: theory.rod_time(sides, length, d) for name, length in gaps.items()}
    approximations = {f"approximation_{name}": times for name, times in ours.items()}
    approximations["approximation_II_A"] = theory.rod_time(sides, other_gaps[GAP_A], d)
    times = {"side": sides} | columns(tau_b=tau_b, gap=gap, **approximations)

    between = np.sqrt(sides[1:] * sides[:-1])
    measured = np.diff(np.log(tau_b), axis=1) / np.diff(np.log(sides))
    gap_between, gap_exponent = _fit_gap(sides, gap, window, at=between)
    predicted = theory.rod_slope(between, gap_between, gap_exponent)
    slopes = {"side": between} | columns(slope=measured, formula=predicted)

    found = Measurements(from_stripes[-1].side, from_stripes[0].r)
    our_ratios = {name: time / tau_b for name, time in ours.items()}
    if traits.is_papers(config.simulated()):
        times["paper_III"] = theory.approximation_iii(sides)
        slopes["paper_formula"] = theory.local_slope(between)
        theirs = {name: theory.rod_time(sides, gaps[name]) / tau_b for name in ("I", "II")}
        theirs["III"] = times["paper_III"] / tau_b
        _measure_approximations(found, sides, theirs, _FORMULA_RANGE, MAIN_DEFINITION)
        _measure_approximations(found, sides, our_ratios, _FORMULA_RANGE, _OUR_CONSTANTS)
        stated = replace(_FORMULA_RANGE, is_open=False)
        for variant, other_gap in other_gaps.items():
            ratio = theory.rod_time(sides, other_gap) / tau_b
            found.fit("approximation_II", worst, sides, ratio, stated, variant)
        found.fit("local_slope_45", HALF_SLOPE, sides, tau_b, window)
    else:
        _measure_approximations(found, sides, our_ratios, window, MAIN_DEFINITION)
        found.fit("breaking_exponent", exponent, sides, tau_b, window)
    return {
        "times": pd.DataFrame(times | left_out(from_stripes) | doubts(config, free_interfaces)),
        "slopes": pd.DataFrame(slopes),
        "fits": found.table(),
    }


def fig10(config: Config, single_run: list[Data]) -> Tables:
    """Return a snapshot of a stripe at the step that breaks it."""
    return _stripe_stages(single_run[0], "breaking")
