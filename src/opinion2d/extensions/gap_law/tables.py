"""The tables of the gap at large sizes, and of the reach of free interfaces."""

from dataclasses import replace

import numpy as np
import pandas as pd

from opinion2d.core.arrays import Floats, Ints
from opinion2d.extensions.large_sizes.estimator import IN_ROOT, ROOT_OFFSET, smoothed
from opinion2d.extensions.theory.airy import airy_density
from opinion2d.paper.breaking.study import Breaking
from opinion2d.paper.breaking.tables import WIDER_GAP
from opinion2d.settings.config import Config
from opinion2d.stats.fits import Fit, Tables, exponent
from opinion2d.stats.measurements import MAIN_DEFINITION, Measurements, Variant, worst
from opinion2d.stats.resampling import Data, Replicates, columns, means, sides_of, stacked
from opinion2d.stats.windows import Window

_BINS = np.linspace(0, 4.6, 24)  # from 0, since a short interface can be flat
_POWER = replace(exponent, weighted=True)
# Rows are discrete, which shifts a maximum by a constant: one over sqrt(L) of a width.
_LIMIT = Fit(lambda c: c[0], lambda sides: sides**-0.5)


def _in_widths(data: Data, runs: Ints) -> Floats:
    """Return the reaches over the ensemble's root mean square width, not each run's own."""
    unit = np.sqrt((data.arrays["width"][runs] ** 2).mean())
    return np.asarray(data.arrays["reaches"][runs] / unit)


def _reach_moments(data: Data) -> Replicates:
    """Return the mean and the standard deviation of the reach, in widths."""
    return data.over_runs(lambda runs: [of(_in_widths(data, runs)) for of in (np.mean, np.std)])


def _reach_histogram(data: Data) -> pd.DataFrame:
    def density(runs: Ints) -> Floats:
        scaled = _in_widths(data, runs)
        return np.asarray(np.histogram(scaled, _BINS)[0] / scaled.size / np.diff(_BINS))

    centres = (_BINS[1:] + _BINS[:-1]) / 2
    return pd.DataFrame(
        {"side": data.side, "reach": centres, "airy": airy_density(centres)}
        | columns(density=data.over_runs(density))
    )


def gap_law(
    config: Config, from_stripes: list[Data], strips: list[Data], rough_interfaces: list[Data]
) -> Tables:
    """Test two laws for the gap, and the reach against the Airy distribution."""
    low, high = config[Breaking].fit_sides
    direct = [data for data in from_stripes if low <= data.side <= high]
    ensembles = direct + [data for data in strips if data.side > direct[-1].side]
    sides, gap = sides_of(ensembles), means(ensembles, "breaking_gap")
    small = slice(len(direct))
    found = Measurements(ensembles[-1].side, ensembles[0].r)

    # A law that is fitted to the small sizes alone can fail at the large ones.
    beyond = Window("L", (direct[-1].side + 1, np.inf), is_open=False)
    laws = {}
    for name, law in (("root_law", IN_ROOT), ("power_law", _POWER)):
        predicted = smoothed(law, sides[small], gap[:, small], at=sides)
        found.fit(name, worst, sides, predicted / gap, beyond)
        laws[name] = predicted[0]
    for variant, ends in {
        MAIN_DEFINITION: (sides[0], np.inf),
        Variant("larger half"): (sides[len(sides) // 2], np.inf),
        Variant("direct runs"): (sides[0], direct[-1].side),
    }.items():
        window = Window("L", ends, is_open=False)
        for id, fit in {"gap_a": IN_ROOT, "gap_b": ROOT_OFFSET, "gap_power": _POWER}.items():
            found.fit(id, fit, sides, gap, window, variant)
    for extra, variant in ((0, MAIN_DEFINITION), (1, WIDER_GAP)):
        large = Window("L", (high, np.inf))
        found.fit("gap_exponent_750", exponent, sides, gap + extra, large, variant)

    lengths = sides_of(rough_interfaces)
    mean, spread = stacked(rough_interfaces, _reach_moments)
    found.at(lengths[-1]).fit("airy_mean", _LIMIT, lengths, mean, Window("L"))
    found.at(lengths[-1]).fit("airy_spread", _LIMIT, lengths, spread, Window("L"))

    method = ["direct"] * len(direct) + ["estimator"] * (len(ensembles) - len(direct))
    return {
        "gaps": pd.DataFrame({"side": sides, "method": method} | columns(gap=gap) | laws),
        "reaches": pd.concat(map(_reach_histogram, rough_interfaces)),
        "moments": pd.DataFrame({"side": lengths} | columns(mean=mean, spread=spread)),
        "exponents": found.local_exponents(),
        "fits": found.table(),
    }
