"""From the study's shards to its tables."""

import numpy as np
import pandas as pd

from opinion2d.core.arrays import Floats
from opinion2d.core.observables.winding import STRAIGHT, coarsening_time
from opinion2d.stats.fits import Tables, average
from opinion2d.stats.measurements import Measurements, worst, worst_point
from opinion2d.stats.resampling import Data, Draws, columns, means, sides_of, stacked
from opinion2d.stats.windows import Window, short
from opinion2d.studies.breaking import theory as papers
from opinion2d.studies.config import Config
from opinion2d.studies.formula.theory import AtBirth, Contact, after_birth, consensus_time
from opinion2d.studies.large_sizes.estimator import (
    IN_INVERSE_SIDE,
    Diffusion,
    estimate,
    gap_diffusion,
    root_law,
)
from opinion2d.studies.stripe_fraction.tables import KINDS, lifetimes
from opinion2d.studies.survival.study import TYPE2_FRACTION, Scaling

_BINS = np.linspace(0, 0.5, 21)


def _widths(data: Data) -> pd.DataFrame:
    """Of the narrower stripe, over L."""
    share = data.arrays["area"][data.arrays["stripes"] == STRAIGHT] / data.side**2
    counts, scale = np.histogram(np.minimum(share, 1 - share), _BINS)[0], len(share) * _BINS[1]
    return pd.DataFrame(
        {"side": data.side, "width": (_BINS[1:] + _BINS[:-1]) / 2}
        | {"density": counts / scale, "density_error": np.sqrt(counts) / scale}
    )


def _smooth_laws(
    sides: Floats, inside: Window, inputs: dict[str, Draws]
) -> tuple[dict[str, Draws], pd.DataFrame]:
    """Each input as limit + correction/L, and these constants."""
    used, laws, constants = inside.points(sides), {}, []
    for name, draws in inputs.items():
        limit, correction = IN_INVERSE_SIDE.coefficients(sides[used], draws[:, used])
        laws[name] = limit[:, np.newaxis] + np.outer(correction, 1 / sides)
        goodness = IN_INVERSE_SIDE.goodness(sides[used], draws[:, used])._asdict()
        constants.append({"input": name} | columns(limit=limit, correction=correction) | goodness)
    return laws, pd.DataFrame(constants)


def formula(
    config: Config,
    births: list[Data],
    strips: list[Data],
    wandering: list[Data],
    all_sides: list[Data],
) -> Tables:
    whole = all_sides
    sides, window = sides_of(whole), Window("L", config[Scaling].fit_sides, is_open=False)
    used = window.points(sides)
    found = Measurements(int(sides[used[-1]]), whole[0].r)

    born, d = AtBirth.measure(births), stacked(wandering, gap_diffusion).mean(axis=1)
    met = estimate(strips, Diffusion(d, 0 * d))
    a, b = root_law(sides[used], met.effective_gap[:, used])
    contact = Contact(d[:, np.newaxis], met.effective_gap, met.gap_variance / sides, a)
    inputs = born._asdict() | {"gap_variance": contact.gap_variance}
    laws, constants = _smooth_laws(sides, window, inputs)
    smooth = contact._replace(gap=a * np.sqrt(sides) - b, gap_variance=laws.pop("gap_variance"))
    predicted = consensus_time(sides, AtBirth(**laws), smooth)

    c = laws["early"]
    f = (predicted - c * sides**2) / papers.rod_time(sides, smooth.gap, contact.d)
    for name, draws in {"a": a, "b": b, "c": c, "d": contact.d, "f": f}.items():
        found.add(f"formula_{name}", draws[:, -1])

    tau, lives = means(whole, "consensus_time"), lifetimes(whole)
    ratios = {
        "ours": predicted / tau,
        "theirs": papers.consensus_time(sides) / tau,
        "by_size": consensus_time(sides, born, contact) / tau,
    }
    ids = {"ours": "our_formula", "theirs": "paper_formula", "by_size": "formula_by_size"}
    for name, id in ids.items():
        found.fit(id, worst, sides, ratios[name], window)
        rms = np.sqrt(window.apply(average, sides, (ratios[name] - 1) ** 2))
        found.add(f"{id}_rms", rms, window=window.label(sides))
    birth = np.array([coarsening_time(data.ensemble.process) for data in births])
    for kind in KINDS:
        derived = birth + after_birth(kind, sides, born, contact) / getattr(born, kind)
        ratios[kind] = derived / lives[kind]
        found.fit(f"derived_{kind}", worst, sides, ratios[kind], window)
    return {
        "ratios": pd.DataFrame({"side": sides} | columns(tau=tau, **ratios)),
        "inputs": pd.DataFrame({"side": sides} | columns(**inputs, gap=contact.gap)),
        "constants": constants,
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
    whole, stripes = whole_runs_by_ratio, stripes_by_ratio
    sides, ratios = sides_of(whole), np.array([data.r for data in whole])
    d = stacked(wandering_by_ratio, gap_diffusion)
    each = (
        estimate([data], Diffusion(own, 0 * own)) for data, own in zip(stripes, d.T, strict=True)
    )
    tau_b, gap, effective, _, variance = (np.hstack(parts) for parts in zip(*each, strict=True))
    contact = Contact(d, effective, variance / sides, effective / np.sqrt(sides))

    tau, rods = means(whole, "consensus_time"), papers.rod_time(sides, gap, d)
    ours = consensus_time(sides, AtBirth.measure(births_by_ratio), contact)
    checks = {"rods": rods / tau_b, "paper": TYPE2_FRACTION * rods / tau, "ours": ours / tau}
    found = Measurements(whole[-1].side, ratios[-1])
    for name, draws in checks.items():
        n = worst_point(draws)
        where = f"worst at r = {short(ratios[n])}, L = {sides[n]:g}"
        found.add(f"{name}_at_other_r", draws[:, n], window=where)
    measured = columns(d=d, gap=gap, tau_b=tau_b, tau=tau, **checks)
    return {
        "times": pd.DataFrame({"side": sides, "r": ratios} | measured),
        "fits": found.table(),
    }
