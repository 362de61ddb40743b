"""From the study's shards to its tables."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
import pandas as pd

from opinion2d.core.arrays import Floats
from opinion2d.stats.crossings import first_crossing
from opinion2d.stats.fits import Tables, average, exponent, prefactor
from opinion2d.stats.measurements import OURS, Measurements, Variant, worst
from opinion2d.stats.resampling import Data, Draws, columns, curves, means, sides_of
from opinion2d.stats.windows import Window
from opinion2d.studies.breaking.study import Breaking
from opinion2d.studies.breaking.tables import WIDER_GAP
from opinion2d.studies.config import Config
from opinion2d.studies.diffusion.study import Interfaces
from opinion2d.studies.diffusion.tables import steady

_Z, _REACH = "definition of z", "definition of the reach"
_CROSSOVER_LEVELS = {OURS: 0.8} | {  # of the plateau, where W is timed for z
    Variant(f"at {level:.0%} of the plateau", _Z): level for level in (0.7, 0.9)
}
_UNIT_PREFACTOR = Variant("prefactor held at 1", "prefactor")


def measure_width(found: Measurements, config: Config, ensembles: list[Data]) -> None:
    sides, window = sides_of(ensembles), Window("L", config[Interfaces].fit_sides)
    found, largest = found.at(sides[window.points(sides)[-1]]), ensembles[-1]
    plateaus = steady(config, ensembles, "width", average)
    alpha = found.fit("roughness_alpha", exponent, sides, plateaus, window)
    found.fit("width_plateau", average, sides, plateaus / np.sqrt(sides), window)
    widths = [data.series("width") for data in ensembles]
    growth, in_time = (
        Window("t", config[Interfaces].growth_times),
        found.at(batches=largest.batches),
    )
    beta = in_time.fit("growth_beta", exponent, largest.times, widths[-1], growth)

    for variant, level in _CROSSOVER_LEVELS.items():
        crossovers = [
            first_crossing(data.times[1:], width[:, 1:], level * plateau)
            for data, width, plateau in zip(ensembles, widths, plateaus.T, strict=True)
        ]
        found.fit("dynamic_z", exponent, sides, np.stack(crossovers, axis=1), window, variant)
    found.add("dynamic_z", alpha / beta, Variant("α/β", _Z))


def _unit_prefactor_exponent(sides: Floats, values: Draws) -> Draws:
    """b of y = L^b, the form in which the paper quotes its fit."""
    return np.asarray(np.log(values) @ np.log(sides) / (np.log(sides) @ np.log(sides)))


def fig11(config: Config, from_stripes: list[Data], free_interfaces: list[Data]) -> Tables:
    ensembles, free = from_stripes, free_interfaces
    sides, window = sides_of(ensembles), Window("L", config[Breaking].fit_sides)
    found = Measurements(int(sides[window.points(sides)[-1]]), ensembles[0].r)

    gap = means(ensembles, "breaking_gap")
    found.fit("gap_exponent", exponent, sides, gap, window)
    found.fit("gap_prefactor", prefactor, sides, gap, window)
    found.fit("gap_exponent", exponent, sides, gap, Window("L"), Variant("all sizes"))
    found.fit("gap_exponent", _unit_prefactor_exponent, sides, gap, window, _UNIT_PREFACTOR)
    found.fit("gap_exponent", exponent, sides, gap + 1, window, WIDER_GAP)

    def at_breaking(reach: Callable[[Floats], Floats]) -> Draws:
        per_run = (
            reach(data.arrays["breaking_reaches"]).mean(axis=1, dtype=float) for data in ensembles
        )
        return np.stack([data.mean(x) for data, x in zip(ensembles, per_run, strict=True)], axis=1)

    reaches = {
        "both sides, at breaking": (sides, at_breaking(lambda reach: reach.mean(axis=2))),
        "larger side, at breaking": (sides, at_breaking(lambda reach: reach.max(axis=2))),
        "facing sides, at breaking": (sides, at_breaking(lambda reach: reach[:, [0, 1], [1, 0]])),
        "both sides, steady state": (sides_of(free), steady(config, free, "mean_reach", average)),
        "larger side, steady state": (
            sides_of(free),
            steady(config, free, "larger_reach", average),
        ),
    }
    parts = [pd.DataFrame({"quantity": "gap", "side": sides} | columns(distance=gap))]
    from_20 = replace(window, is_open=False)
    for number, (name, (where, reach)) in enumerate(reaches.items()):
        variant = Variant(name, _REACH) if number else OURS
        found.fit("dmax_exponent", exponent, where, reach, window, variant)
        shared, here, there = np.intersect1d(sides, where, return_indices=True)
        for more, reading in enumerate((variant, variant.changed(*WIDER_GAP))):
            ratio = (gap[:, here] + more) / (2 * reach[:, there])
            found.fit("gap_over_2dmax", worst, shared, ratio, from_20, reading)
        parts.append(pd.DataFrame({"quantity": name, "side": where} | columns(distance=2 * reach)))

    measure_width(found, config, free)
    return {
        "gaps": pd.concat(parts),
        "widths": curves(free, "width"),
        "exponents": found.local_exponents(),
        "fits": found.table(),
    }
