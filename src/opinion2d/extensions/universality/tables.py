"""The tables that set the theory of stripes beside the runs of every model and r."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from opinion2d.core.arrays import Floats
from opinion2d.core.model import Model
from opinion2d.extensions.related.study import title
from opinion2d.extensions.theory.rings import SLOPE, Rings
from opinion2d.extensions.theory.stopping import AtBreaking
from opinion2d.extensions.theory.stripes import StripeTheory
from opinion2d.extensions.universality.study import Universality
from opinion2d.paper.breaking.study import Breaking
from opinion2d.paper.interface_width.edwards_wilkinson import relative_width
from opinion2d.settings.config import Config
from opinion2d.stats.endings import finished, left_out
from opinion2d.stats.fits import Tables, exponent
from opinion2d.stats.measurements import Measurements, worst, worst_point
from opinion2d.stats.resampling import Data, Replicates, columns, means, sides_of
from opinion2d.stats.windows import Window, short

_AGES = np.geomspace(1e-7, 1, 141)  # at which the curve of the width is computed


def _of_model(model: Model, ensembles: list[Data], from_side: int = 0) -> list[Data]:
    return [data for data in ensembles if data.ensemble.model == model and data.side >= from_side]


def _record_worst(found: Measurements, id: str, ratios: Replicates, labels: list[str]) -> None:
    """Record the worst of some ratios with the label of its point, or NaN if there are none."""
    label = labels[worst_point(ratios)] if labels else ""
    found.add(id, worst(ratios[0], ratios), window=label)


def _record_ratios(found: Measurements, id: str, ratios: Replicates, where: pd.DataFrame) -> None:
    """Record the worst of the predictions over simulation, and their root mean square residual."""
    is_test = where["is_test"] & np.isfinite(ratios[0])
    labels = [f"{title(row['model'])}, L = {row['side']}" for _, row in where[is_test].iterrows()]
    _record_worst(found, id, ratios[:, is_test], labels)
    rms = np.sqrt(((ratios[:, is_test] - 1) ** 2).sum(axis=1) / len(labels))
    found.add(f"{id}_rms", rms, window=f"{len(labels)} points")


def _slope_within_models(x: Replicates, y: Replicates, models: "pd.Series[str]") -> Replicates:
    """Return the slope of y against x, where each model has an intercept of its own."""
    centred = x.copy()
    for model in models.unique():
        centred[:, models == model] -= x[:, models == model].mean(axis=1, keepdims=True)
    return np.asarray((centred * y).sum(axis=1) / (centred**2).sum(axis=1))


def _widths(found: Measurements, theory: StripeTheory, free: list[Data], from_time: int) -> Tables:
    """Return ⟨W⟩/w against the age Γt/L², as simulated and from the equation."""
    sides = np.concatenate([np.full(len(data.times) - 1, data.side) for data in free])
    times = np.concatenate([data.times[1:] for data in free])
    ages = theory.smoothing * times / sides**2
    simulated = np.hstack([data.series("width")[:, 1:] for data in free]) / theory.width(sides)
    curve = relative_width(_AGES)
    ratios = np.exp(np.interp(np.log(ages), np.log(_AGES), np.log(curve))) / simulated

    late = Window("t", (from_time, np.inf)).points(times)
    labels = [f"t ≥ {from_time}, worst at L = {sides[n]}, t = {short(times[n])}" for n in late]
    _record_worst(found, "width_curve", ratios[:, late], labels)
    where = {"side": sides, "time": times, "is_test": np.isin(np.arange(len(times)), late)}
    return {
        "widths": pd.DataFrame(where | columns(age=ages, width=simulated, ratio=ratios)),
        "curve": pd.DataFrame({"age": _AGES, "width": curve}),
    }


def _inputs(name: str, theory: StripeTheory) -> pd.DataFrame:
    """Return what was measured of one model, as a row of a table."""
    measured = columns(
        d=theory.d,
        shrinking=theory.born.shrinking,
        smoothing=theory.smoothing,
        offset=theory.offset(theory.broken.gap),
        effective_offset=theory.offset(theory.broken.effective_gap),
    )
    return pd.DataFrame({"model": name, "side": theory.breaking_side} | measured)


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

    # Each model at each r is measured at one side, and tested at the larger ones.
    theories, names, stripes, whole_runs = {}, {}, [], []
    for born in births:
        model = born.ensemble.model
        (moving,) = _of_model(model, wandering)
        own_stripes = _of_model(model, from_stripes, born.side)
        theories[model] = StripeTheory.measure(rings, moving, born, finished(own_stripes)[0])
        namesakes = sum(data.ensemble.model.name == model.name for data in births)
        names[model] = f"{model.name}, r = {model.r}" if namesakes > 1 else model.name
        stripes += own_stripes
        whole_runs += _of_model(model, from_random_starts, born.side)

    def predicted(of: Callable[[StripeTheory, Floats], Replicates], at: list[Data]) -> Replicates:
        return np.hstack([of(theories[data.ensemble.model], sides_of([data])) for data in at])

    def points(ensembles: list[Data]) -> pd.DataFrame:
        where = {
            "model": [names[data.ensemble.model] for data in ensembles],
            "side": [data.side for data in ensembles],
            "is_test": [one.side > theories[one.ensemble.model].breaking_side for one in ensembles],
        }
        return pd.DataFrame(where | left_out(ensembles))

    broken = AtBreaking.measure(finished(stripes), predicted(lambda theory, _: theory.d, stripes))
    width = predicted(StripeTheory.width, stripes)
    offset = predicted(lambda theory, _: theory.offset(theory.broken.gap), stripes)
    at_breaking = {
        "width": width,
        "gap": broken.gap,
        "gap_plus_offset": broken.gap + offset,
        "tau_b": broken.time,
        "gap_ratio": predicted(StripeTheory.gap, stripes) / broken.gap,
        "variance_ratio": predicted(StripeTheory.gap_variance, stripes) / broken.gap_variance,
        "tau_b_ratio": predicted(StripeTheory.breaking_time, stripes) / broken.time,
    }
    breaking, consensus = points(stripes), points(whole_runs)
    slope = _slope_within_models(width, broken.gap, breaking["model"])
    found.add("gap_slope", slope / rings.gap_factor[:, 0])
    for name in ("gap", "variance", "tau_b"):
        _record_ratios(found, f"predicted_{name}", at_breaking[f"{name}_ratio"], breaking)
    tau = means(finished(whole_runs), "consensus_time")
    tau_ratio = predicted(StripeTheory.consensus_time, whole_runs) / tau
    _record_ratios(found, "predicted_tau", tau_ratio, consensus)

    # The apparent exponent of C w - b for the paper's model, over the sides of Fig. 11.
    model = births[0].ensemble.model
    runs, window = _of_model(model, from_stripes), Window("L", config[Breaking].fit_sides)
    sides = sides_of(runs)
    gap = theories[model].gap(sides)
    left = gap / means(runs, "breaking_gap")
    for id, values in (("gap_exponent_predicted", gap), ("gap_exponent_left", left)):
        found.add(id, window.apply(exponent, sides, values), window=window.label(sides))

    on_rings = columns(gap=rings.gap, variance=rings.variance)
    return _widths(found, theories[model], free_interfaces, section.from_time) | {
        "rings": pd.DataFrame({"sites": section.rings, "width": rings.widths} | on_rings),
        "inputs": pd.concat(map(_inputs, names.values(), theories.values())),
        "breaking": breaking.assign(**columns(**at_breaking)),
        "consensus": consensus.assign(**columns(tau=tau, tau_ratio=tau_ratio)),
        "fits": found.table(),
    }
