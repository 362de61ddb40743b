"""The tables of Figs. 1 and 2, and of the decay of moderates."""

import math

import numpy as np
import pandas as pd

from opinion2d.core.moves import Move, p_and_q
from opinion2d.paper.densities.run_tables import found_runs, summary
from opinion2d.paper.densities.study import FIG2A_R, FIG2A_T0, SINGLE_RUN_RATIOS, runs_of_fig2
from opinion2d.settings import traits
from opinion2d.settings.config import Config
from opinion2d.stats.fits import Fit, Tables
from opinion2d.stats.measurements import MAIN_DEFINITION, Measurements, Variant
from opinion2d.stats.resampling import Data, columns, histogram
from opinion2d.stats.windows import Window

_BINS = np.linspace(0, 1, 26)
_RATE = Fit(lambda c: -c[1], logarithmic=True)  # k of y = a exp(-k x)


def fig1(config: Config) -> Tables:
    """Return the transitions of the rule that is simulated.

    One that also holds with the two nodes exchanged is listed once, with the higher opinion first.
    Probabilities are written as in "q/2" if all are that simple, and else as numbers.
    """
    model = config.simulated()
    p, q = p_and_q(config.r)
    symbols = {p: "p", q: "q", p / 2: "p/2", q / 2: "q/2"}
    moves = sorted(traits.possible_moves(model), key=lambda move: move.before[::-1])
    if not all(move.probability in symbols for move in moves):
        symbols = {move.probability: f"{float(move.probability.value):.3g}" for move in moves}
    rows = []
    for (a, b), after, probability in moves:
        is_repeat = a < b and Move((b, a), after[::-1], probability) in moves
        if not (is_repeat and model.update == "edge"):
            rows.append((a, b, *after, symbols[probability]))
    names = ["before_i", "before_j", "after_i", "after_j", "probability"]
    return {"rules": pd.DataFrame(rows, columns=names)}


def fig2(config: Config, single_runs: list[Data]) -> Tables:
    """Return the density of each opinion against time, in single runs."""
    runs = found_runs(runs_of_fig2(config), single_runs)
    densities = [
        pd.DataFrame({"run": name, "opinion": opinion, "time": run.arrays["time"], "density": x})
        for name, run in runs.items()
        for opinion, x in zip(run.ensemble.model.opinions, run.arrays["densities"].T, strict=True)
    ]
    return {"densities": pd.concat(densities), "runs": summary(runs)}


def _distribution(data: Data) -> pd.DataFrame:
    density = histogram(data.arrays["x1_t0"], _BINS, "x1_t0")
    return pd.DataFrame({"side": data.side, "r": data.r} | density)


def persuasion(config: Config, after_one_sign_is_gone: list[Data]) -> Tables:
    """Return the decay of moderates after one sign dies at t0, and their density at t0."""
    followed = after_one_sign_is_gone
    largest = [data for data in followed if data.side == followed[-1].side]
    found = Measurements(largest[0].side, largest[0].r)

    decays = []
    for data in followed:
        moderates = data.series("moderates")
        left = moderates / moderates[:, :1]  # the share of those that there were at t0
        name = f"N = {data.side**2}, r = {data.r:g}"
        here = found.at(r=data.r, batches=data.batches)
        variant = MAIN_DEFINITION if data is largest[0] else Variant(name, "size")
        here.fit("small_r_decay", _RATE, data.r * data.times, left, Window("r(t − t₀)"), variant)
        if math.isclose(data.r, FIG2A_R) and traits.is_papers(data.ensemble.model):
            as_early = data.mean(data.arrays["t0"] <= FIG2A_T0)
            here.add("t0_as_early", as_early, Variant(f"N = {data.side**2}"))
        decays.append(
            pd.DataFrame({"side": data.side, "r": data.r, "time": data.times} | columns(left=left))
        )

    for id, r in SINGLE_RUN_RATIOS.items():
        data_at_r = next((data for data in largest if math.isclose(data.r, r)), None)
        if data_at_r is None:
            found.add(id, np.full(config.bootstrap + 1, np.nan))
            continue
        values = data_at_r.arrays["x1_t0"]
        low, high = np.quantile(values, [0.025, 0.975])
        found.at(r=r).add(id, data_at_r.mean(values), low=low, high=high)
    return {
        "decay": pd.concat(decays),
        "distribution": pd.concat(map(_distribution, followed)),
        "fits": found.table(),
    }
