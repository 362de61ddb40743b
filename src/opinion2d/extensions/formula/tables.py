"""The tables that set our formula for tau, and the paper's, beside simulation."""

import numpy as np
import pandas as pd

from opinion2d.core.arrays import Floats, Ints
from opinion2d.core.observables.winding import STRAIGHT, coarsening_time
from opinion2d.extensions.large_sizes.estimator import IN_INVERSE_SIDE, IN_ROOT, smoothed
from opinion2d.extensions.stripe_fraction.tables import KINDS, lifetimes
from opinion2d.extensions.theory.lifetimes import AtBirth, Contact, after_birth, consensus_time
from opinion2d.extensions.theory.stopping import AtBreaking, gap_diffusion
from opinion2d.paper.breaking import theory as paper
from opinion2d.paper.survival.study import TYPE2_FRACTION, Scaling
from opinion2d.settings.config import Config
from opinion2d.stats.fits import Tables, average
from opinion2d.stats.measurements import Measurements, worst, worst_point
from opinion2d.stats.resampling import (
    Data,
    Replicates,
    columns,
    histogram,
    means,
    sides_of,
    stacked,
)
from opinion2d.stats.windows import Window, short

_BINS = np.linspace(0, 0.5, 21)


def _widths(data: Data) -> pd.DataFrame:
    """Return the distribution of the width of the narrower straight stripe, over L."""
    share = data.arrays["area"][data.arrays["stripes"] == STRAIGHT] / data.side**2
    narrower = np.minimum(share, 1 - share)
    return pd.DataFrame({"side": data.side} | histogram(narrower, _BINS, "width"))


def _smooth_inputs(
    sides: Floats, used: Ints, inputs: dict[str, Replicates], gap: Replicates, d: Replicates
) -> tuple[AtBirth, Contact]:
    """Return the inputs of our formula at all sides, from laws fitted at the `used` sides alone."""
    x, gap = sides[used], gap[:, used]
    laws = {name: smoothed(IN_INVERSE_SIDE, x, one[:, used], sides) for name, one in inputs.items()}
    growth = IN_ROOT(x, gap)[:, np.newaxis]
    contact = Contact(d, smoothed(IN_ROOT, x, gap, sides), laws.pop("gap_variance"), growth)
    return AtBirth(**laws), contact


def formula(
    config: Config,
    births: list[Data],
    strips: list[Data],
    wandering: list[Data],
    all_sides: list[Data],
) -> Tables:
    """Return the inputs of our formula, and each formula over the simulated tau."""
    sides = sides_of(all_sides)
    window = Window("L", config[Scaling].fit_sides, is_open=False)
    used = window.points(sides)
    found = Measurements(int(sides[used[-1]]), all_sides[0].r)

    # The inputs at each size, and then as smooth laws in L.
    born = AtBirth.measure(births)
    d = stacked(wandering, gap_diffusion).mean(axis=1, keepdims=True)
    met = AtBreaking.measure(strips, d)
    inputs = born._asdict() | {"gap_variance": met.gap_variance / sides}
    smooth_born, smooth = _smooth_inputs(sides, used, inputs, met.effective_gap, d)
    contact = Contact(d, met.effective_gap, inputs["gap_variance"], smooth.gap_growth)

    tau = means(all_sides, "consensus_time")
    ratios = {
        "ours": consensus_time(sides, smooth_born, smooth) / tau,
        "theirs": paper.consensus_time(sides) / tau,
        "by_size": consensus_time(sides, born, contact) / tau,
    }
    ids = {"ours": "our_formula", "theirs": "paper_formula", "by_size": "formula_by_size"}
    for name, id in ids.items():
        found.fit(id, worst, sides, ratios[name], window)
        rms = np.sqrt(window.apply(average, sides, (ratios[name] - 1) ** 2))
        found.add(f"{id}_rms", rms, window=window.label(sides))

    # A test on a size that gave no constant: the largest, predicted from the smaller ones.
    from_smaller = _smooth_inputs(sides, used[:-1], inputs, contact.gap, d)
    held_out = consensus_time(sides, *from_smaller) / tau
    found.add("our_formula_held_out", held_out[:, used[-1]], window=f"L = {found.side}")

    lives = lifetimes(all_sides)
    birth = np.array([coarsening_time(data.ensemble.process) for data in births])
    for kind in KINDS:
        derived = birth + after_birth(kind, sides, born, contact) / getattr(born, kind)
        ratios[kind] = derived / lives[kind]
        found.fit(f"derived_{kind}", worst, sides, ratios[kind], window)

    constants = []
    for name, values in inputs.items():
        limit, correction = IN_INVERSE_SIDE.coefficients(sides[used], values[:, used])
        goodness = IN_INVERSE_SIDE.goodness(sides[used], values[:, used])._asdict()
        constants.append({"input": name} | columns(limit=limit, correction=correction) | goodness)
    return {
        "ratios": pd.DataFrame({"side": sides} | columns(tau=tau, **ratios)),
        "inputs": pd.DataFrame({"side": sides} | columns(**inputs, gap=contact.gap)),
        "constants": pd.DataFrame(constants),
        "widths": pd.concat(_widths(births[n]) for n in used),
        "fits": found.table(),
    }


def other_ratios(
    config: Config,
    births_by_ratio: list[Data],
    whole_runs_by_ratio: list[Data],
    stripes_by_ratio: list[Data],
    wandering_by_ratio: list[Data],
) -> Tables:
    """Return d, the gap, and each theory over simulation, for each side and r."""
    whole, stripes = whole_runs_by_ratio, stripes_by_ratio
    sides, ratios = sides_of(whole), np.array([data.r for data in whole])
    d = stacked(wandering_by_ratio, gap_diffusion)
    met = AtBreaking.measure(stripes, d)
    tau_b, gap, effective = met.time, met.gap, met.effective_gap
    contact = Contact(d, effective, met.gap_variance / sides, gap_growth=effective / np.sqrt(sides))

    tau = means(whole, "consensus_time")
    rods = paper.rod_time(sides, gap, d)
    ours = consensus_time(sides, AtBirth.measure(births_by_ratio), contact)
    checks = {"rods": rods / tau_b, "paper": TYPE2_FRACTION * rods / tau, "ours": ours / tau}
    found = Measurements(whole[-1].side, ratios[-1])
    for name, replicates in checks.items():
        n = worst_point(replicates)
        where = f"worst at r = {short(ratios[n])}, L = {sides[n]:g}"
        found.add(f"{name}_at_other_r", replicates[:, n], window=where)
    measured = columns(d=d, gap=gap, tau_b=tau_b, tau=tau, **checks)
    return {
        "times": pd.DataFrame({"side": sides, "r": ratios} | measured),
        "fits": found.table(),
    }
