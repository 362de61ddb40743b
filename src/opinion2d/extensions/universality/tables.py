"""The tables that set the theory of stripes beside the runs of every model and r."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from opinion2d.core.model import Model
from opinion2d.extensions.related.study import title
from opinion2d.extensions.theory.percolation import stripe_shares
from opinion2d.extensions.theory.rings import SLOPE, Rings
from opinion2d.extensions.theory.stopping import AtBreaking
from opinion2d.extensions.theory.stripes import StripeTheory
from opinion2d.extensions.universality.study import Universality
from opinion2d.paper.breaking.study import Breaking
from opinion2d.paper.interface_width.edwards_wilkinson import relative_width
from opinion2d.settings.config import Config
from opinion2d.stats.endings import finished, left_out
from opinion2d.stats.fits import Tables, exponent
from opinion2d.stats.measurements import Measurements, worst_point
from opinion2d.stats.resampling import Data, Replicates, columns, means, sides_of
from opinion2d.stats.windows import Window, short

_AGES = np.geomspace(1e-7, 1, 141)  # at which the curve of the width is computed


class Case(NamedTuple):
    """One model at one r: its theory, and its direct runs from the theory's own side on."""

    name: str
    theory: StripeTheory
    from_stripes: list[Data]
    from_random_starts: list[Data]


class Points(NamedTuple):
    """Some quantities of all cases side by side, each of shape (replicates, points)."""

    where: pd.DataFrame  # `model` and `side`; `is_test` is False at the theory's own side
    values: dict[str, Replicates]

    @classmethod
    def join(cls, parts: list["Points"]) -> "Points":
        """Return the points of all parts, in order."""
        where = pd.concat([part.where for part in parts], ignore_index=True)
        names = parts[0].values
        return cls(where, {key: np.hstack([part.values[key] for part in parts]) for key in names})

    def table(self) -> pd.DataFrame:
        """Return a row for each point, with each quantity and its error."""
        return self.where.assign(**columns(**self.values))


def _of_model(model: Model, ensembles: list[Data], from_side: int = 0) -> list[Data]:
    return [data for data in ensembles if data.ensemble.model == model and data.side >= from_side]


def _where(case: Case, ensembles: list[Data]) -> pd.DataFrame:
    sides = sides_of(ensembles).astype(int)
    is_test = sides > case.theory.breaking_side
    return pd.DataFrame(
        {"model": case.name, "side": sides, "is_test": is_test} | left_out(ensembles)
    )


def _at_breaking(case: Case) -> Points:
    """Return the gap against the width, and each prediction over what runs from stripes give."""
    theory, sides = case.theory, sides_of(case.from_stripes)
    broken = AtBreaking.measure(finished(case.from_stripes), theory.d)
    values = {
        "width": theory.width(sides),
        "gap": broken.gap,
        "gap_plus_offset": broken.gap + theory.offset(theory.broken.gap),
        "tau_b": broken.time,
        "gap_ratio": theory.gap(sides) / broken.gap,
        "variance_ratio": theory.gap_variance(sides) / broken.gap_variance,
        "tau_b_ratio": theory.breaking_time(sides) / broken.time,
    }
    return Points(_where(case, case.from_stripes), values)


def _at_consensus(case: Case) -> Points:
    """Return the consensus time, and the prediction over it."""
    tau = means(finished(case.from_random_starts), "consensus_time")
    predicted = case.theory.consensus_time(sides_of(case.from_random_starts))
    return Points(_where(case, case.from_random_starts), {"tau": tau, "tau_ratio": predicted / tau})


def _record_ratio(found: Measurements, points: Points, name: str) -> None:
    """Record the worst of the predictions over simulation, and their root mean square residual."""
    ratios = points.values[f"{name}_ratio"]
    tests = np.flatnonzero(points.where["is_test"] & np.isfinite(ratios[0]))
    if not len(tests):
        for id in (f"predicted_{name}", f"predicted_{name}_rms"):
            found.add(id, np.full(len(ratios), np.nan))
        return
    ratios = ratios[:, tests]
    n = worst_point(ratios)
    model, side = points.where.loc[tests[n], ["model", "side"]]
    found.add(f"predicted_{name}", ratios[:, n], window=f"{title(model)}, L = {side}")
    rms = np.sqrt(((ratios - 1) ** 2).mean(axis=1))
    found.add(f"predicted_{name}_rms", rms, window=f"{len(tests)} points")


def _gap_slope(cases: list[Case], parts: list[Points]) -> Replicates:
    """Return the slope of the gap against w, over C. Each case has an intercept of its own."""
    widths, gaps = (
        np.hstack([part.values[key] - part.values[key].mean(1, keepdims=True) for part in parts])
        for key in ("width", "gap")
    )
    slope = (widths * gaps).sum(axis=1) / (widths**2).sum(axis=1)
    return np.asarray(slope / cases[0].theory.rings.gap_factor[:, 0])


def _widths(
    found: Measurements, theory: StripeTheory, free: list[Data], from_time: int
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Return ⟨W⟩/w against the age Γt/L², as simulated and from the equation."""
    curve = relative_width(_AGES)
    parts = []
    for data in free:
        times = data.times[1:]
        ages = theory.smoothing * times / data.side**2
        simulated = data.series("width")[:, 1:] / theory.width(data.side)
        predicted = np.exp(np.interp(np.log(ages), np.log(_AGES), np.log(curve)))
        is_late = np.isin(np.arange(len(times)), Window("t", (from_time, np.inf)).points(times))
        where = pd.DataFrame({"side": data.side, "time": times, "is_test": is_late})
        parts.append(
            Points(where, {"age": ages, "width": simulated, "ratio": predicted / simulated})
        )
    points = Points.join(parts)

    tests, ratios = np.flatnonzero(points.where["is_test"]), points.values["ratio"]
    if len(tests):
        n = tests[worst_point(ratios[:, tests])]
        side, time = points.where.loc[n, ["side", "time"]]
        where_worst = f"t ≥ {from_time}, worst at L = {side:g}, t = {short(time)}"
        found.add("width_curve", ratios[:, n], window=where_worst)
    else:
        found.add("width_curve", np.full(len(ratios), np.nan))
    return points.table(), pd.DataFrame({"age": _AGES, "width": curve})


def _record_exponent(
    found: Measurements, config: Config, theory: StripeTheory, runs: list[Data]
) -> None:
    """Record the apparent exponent of C w - b, over the sides at which Fig. 11 fits the gap."""
    sides, window = sides_of(runs), Window("L", config[Breaking].fit_sides, is_open=False)
    predicted, gap = theory.gap(sides), AtBreaking.measure(runs, theory.d).gap
    for id, values in {
        "gap_exponent_predicted": predicted,
        "gap_exponent_left": predicted / gap,
    }.items():
        found.add(id, window.apply(exponent, sides, values), window=window.label(sides))


def _inputs(case: Case) -> dict[str, object]:
    """Return what was measured of one case, as a row of a table."""
    theory = case.theory
    measured = {
        "d": theory.d,
        "shrinking": theory.born.shrinking,
        "smoothing": theory.smoothing,
        "offset": theory.offset(theory.broken.gap),
        "effective_offset": theory.offset(theory.broken.effective_gap),
    }
    values = columns(**{name: replicates[:, 0] for name, replicates in measured.items()})
    return {"model": case.name, "side": theory.breaking_side} | values


def universality(
    config: Config,
    wandering: list[Data],
    births: list[Data],
    from_stripes: list[Data],
    from_random_starts: list[Data],
    free_interfaces: list[Data],
) -> Tables:
    """Solve the equation for C and C', measure each model, and test what follows from them."""
    section = config[Universality]
    rings = Rings.simulate(section.rings, section.ring_runs, config.seed, config.bootstrap)
    found = Measurements(int(sides_of(from_stripes).max()), float(config.r))
    goodness = SLOPE.goodness(rings.widths, rings.gap)
    found.add("gap_factor", rings.gap_factor[:, 0], **goodness._asdict())
    goodness = SLOPE.goodness(rings.widths**2, rings.variance)
    found.add("variance_factor", rings.variance_factor[:, 0], **goodness._asdict())

    names = [data.ensemble.model.name for data in births]
    cases = []
    for born in births:
        model = born.ensemble.model
        stripes = _of_model(model, from_stripes, born.side)
        (moving,) = _of_model(model, wandering)
        theory = StripeTheory.measure(rings, stripe_shares(1), moving, born, finished(stripes)[0])
        name = f"{model.name}, r = {model.r}" if names.count(model.name) > 1 else model.name
        cases.append(Case(name, theory, stripes, _of_model(model, from_random_starts, born.side)))

    parts = [_at_breaking(case) for case in cases]
    breaking = Points.join(parts)
    consensus = Points.join([_at_consensus(case) for case in cases if case.from_random_starts])
    found.add("gap_slope", _gap_slope(cases, parts))
    for name in ("gap", "variance", "tau_b"):
        _record_ratio(found, breaking, name)
    _record_ratio(found, consensus, "tau")

    # The first case is the model of the paper's figures.
    own, model = cases[0].theory, births[0].ensemble.model
    found.add("gap_offset", own.offset(own.broken.gap)[:, 0])
    _record_exponent(found, config, own, _of_model(model, from_stripes))
    widths, curve = _widths(found, own, free_interfaces, section.from_time)
    on_rings = columns(gap=rings.gap, variance=rings.variance)
    return {
        "rings": pd.DataFrame({"sites": section.rings, "width": rings.widths} | on_rings),
        "inputs": pd.DataFrame(map(_inputs, cases)),
        "widths": widths,
        "curve": curve,
        "breaking": breaking.table(),
        "consensus": consensus.table(),
        "fits": found.table(),
    }
