"""The tables of Figs. 7 to 10, from runs that start as two stripes."""

from dataclasses import replace

import numpy as np
import pandas as pd

from opinion2d.core.arrays import Floats
from opinion2d.core.observables.interfaces import cut_sign, stripe_edges
from opinion2d.stats.fits import Fit, Tables, average, exponent, prefactor
from opinion2d.stats.measurements import OURS, Measurements, Variant, worst
from opinion2d.stats.resampling import Data, Replicates, columns, means, sides_of
from opinion2d.stats.windows import Window
from opinion2d.studies.breaking import theory
from opinion2d.studies.breaking.study import FORMULAS_FROM_SIDE, SLOPE_SIDE, Breaking
from opinion2d.studies.config import Config
from opinion2d.studies.densities.run_tables import milestone_time, nearest_snapshot, sites
from opinion2d.studies.diffusion.tables import diffusion_constant
from opinion2d.studies.survival.run_types import by_type
from opinion2d.studies.survival.study import TYPE2_FRACTION, Scaling

WIDER_GAP = Variant("gap one site wider", "definition of the gap")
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
    loser = cut_sign(at_breaking)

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
    return {"snapshots": pd.concat(snapshots), "edges": pd.concat(edges)}


def _fit_gap(
    sides: Floats, gap: Replicates, window: Window, at: Floats
) -> tuple[Replicates, Replicates]:
    """Fit gap = a L^b. Return it at the sides `at`, and b with the shape (replicates, 1)."""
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
    tau_b = means(beside_random_starts, "breaking_time")
    tau_s = means(beside_random_starts, "consensus_time")
    definitions = by_type(all_sides)
    types = definitions[OURS]

    # The paper's formula for tau, with its own constants and with ours.
    paper_formula = theory.consensus_time(sides)
    fraction = window.apply(average, sides, types.type2_fraction)[:, np.newaxis]
    gap, _ = _fit_gap(sides, means(beside_random_starts, "breaking_gap"), window, at=sides)
    d = diffusion_constant(config, free_interfaces)
    formula = fraction * theory.rod_time(sides, gap, d)

    found = Measurements(int(sides[window.points(sides)[-1]]), all_sides[0].r)
    found.fit("tau_s_over_tau_b", worst, sides, tau_s / tau_b, window)
    for variant, sorted_runs in definitions.items():
        found.fit("tau2_over_tau_b", worst, sides, sorted_runs.tau_2 / tau_b, window, variant)
    found.fit("tau_over_034_tau_b", worst, sides, types.tau / (TYPE2_FRACTION * tau_b), window)
    for variant, predicted in {OURS: paper_formula, _OUR_CONSTANTS: formula}.items():
        found.fit("tau_formula", worst, sides, predicted / types.tau, _FORMULA_RANGE, variant)

    times = columns(tau=types.tau, tau_2=types.tau_2, tau_s=tau_s, tau_b=tau_b, formula=formula)
    return _stripe_stages(single_run[0], "start", "diffusion", "breaking", "shrinking") | {
        "times": pd.DataFrame({"side": sides} | times | {"paper_formula": paper_formula}),
        "fits": found.table(),
    }


def fig8(config: Config, single_run: list[Data]) -> Tables:
    """Return a snapshot of a stripe halfway through its life."""
    return _stripe_stages(single_run[0], "diffusion")


def fig9(config: Config, from_stripes: list[Data], free_interfaces: list[Data]) -> Tables:
    """Return tau_b and its local slope against L, beside the paper's three approximations."""
    sides = sides_of(from_stripes)
    window = Window("L", config[Breaking].fit_sides)
    tau_b = means(from_stripes, "breaking_time")
    gap = means(from_stripes, "breaking_gap")
    d = diffusion_constant(config, free_interfaces)
    fitted_gap, _ = _fit_gap(sides, gap, window, at=sides)
    ours = {
        "I": theory.rod_time(sides, 0, d),
        "II": theory.rod_time(sides, gap, d),
        "III": theory.rod_time(sides, fitted_gap, d),
    }
    theirs = {
        "I": theory.rod_time(sides, 0),
        "II": theory.rod_time(sides, gap),
        "III": theory.approximation_iii(sides),
    }

    found = Measurements(from_stripes[-1].side, from_stripes[0].r)
    stated = replace(_FORMULA_RANGE, is_open=False)
    for variant, times in {OURS: theirs, _OUR_CONSTANTS: ours}.items():
        found.add("approximation_I", (times["I"] / tau_b).min(axis=1), variant, window="all sizes")
        for name in ("II", "III"):
            found.fit(f"approximation_{name}", worst, sides, times[name] / tau_b, stated, variant)
    wider = theory.rod_time(sides, gap + 1) / tau_b
    found.fit("approximation_II", worst, sides, wider, stated, WIDER_GAP)
    found.fit("local_slope_45", HALF_SLOPE, sides, tau_b, window)

    between = np.sqrt(sides[1:] * sides[:-1])
    slopes = np.diff(np.log(tau_b), axis=1) / np.diff(np.log(sides))
    gap_between, gap_exponent = _fit_gap(sides, gap, window, at=between)
    predicted = theory.rod_slope(between, gap_between, gap_exponent)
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
    """Return a snapshot of a stripe at the step that breaks it."""
    return _stripe_stages(single_run[0], "breaking")
