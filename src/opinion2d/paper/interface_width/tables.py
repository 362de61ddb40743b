"""The tables of Fig. 11."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
import pandas as pd

from opinion2d.core.arrays import Floats
from opinion2d.paper.breaking.study import Breaking
from opinion2d.paper.breaking.tables import GAP_A, GAP_B, WIDER_GAP, mean_gaps
from opinion2d.paper.diffusion.study import Interfaces
from opinion2d.paper.diffusion.tables import diffusion_constant, doubts, steady, while_free
from opinion2d.paper.interface_width.edwards_wilkinson import smoothing_from_plateau
from opinion2d.settings import traits
from opinion2d.settings.config import Config
from opinion2d.stats.crossings import first_crossing
from opinion2d.stats.endings import finished, left_out
from opinion2d.stats.fits import Tables, average, exponent, prefactor
from opinion2d.stats.measurements import MAIN_DEFINITION, Measurements, Variant, added_later, worst
from opinion2d.stats.resampling import Data, Replicates, columns, curves, sides_of, stacked
from opinion2d.stats.windows import Window

_Z = "definition of z"
_REACH = "definition of the reach"
_CROSSOVER_LEVELS = {  # the share of its plateau at which W is timed, to find z
    MAIN_DEFINITION: 0.8,
    Variant("at 70% of the plateau", _Z): 0.7,
    Variant("at 90% of the plateau", _Z): 0.9,
}
_REACH_A = added_later("with the edges of gap A", _REACH)
_UNIT_PREFACTOR = Variant("prefactor held at 1", "prefactor")


def measure_width(found: Measurements, config: Config, ensembles: list[Data]) -> None:
    """Record the exponents of the width of an interface that starts flat.

    W grows as t^beta, and levels off at L^alpha after a time L^z (Family and Vicsek, J. Phys. A
    18, L75, 1985).
    """
    sides = sides_of(ensembles)
    window = Window("L", config[Interfaces].fit_sides)
    found = found.at(sides[window.points(sides)[-1]])
    plateaus = steady(config, ensembles, "width", average)
    alpha = found.fit("roughness_alpha", exponent, sides, plateaus, window)
    plateau = found.fit("width_plateau", average, sides, plateaus / np.sqrt(sides), window)
    d = diffusion_constant(config, ensembles)[:, 0]
    found.add("width_smoothing", smoothing_from_plateau(plateau, d))

    widths = [data.series("width") for data in ensembles]
    largest = ensembles[-1]
    growth = Window("t", config[Interfaces].growth_times)
    in_time = found.at(batches=largest.batches)
    beta = in_time.fit("growth_beta", exponent, largest.times, widths[-1], growth)

    for variant, level in _CROSSOVER_LEVELS.items():
        crossovers = [
            first_crossing(data.times[1:], width[:, 1:], level * plateau)
            for data, width, plateau in zip(ensembles, widths, plateaus.T, strict=True)
        ]
        found.fit("dynamic_z", exponent, sides, np.stack(crossovers, axis=1), window, variant)
    found.add("dynamic_z", alpha / beta, Variant("α/β", _Z))


def _unit_prefactor_exponent(sides: Floats, values: Replicates) -> Replicates:
    """Fit b of y = L^b, the form in which the paper quotes its fit."""
    return np.asarray(np.log(values) @ np.log(sides) / (np.log(sides) @ np.log(sides)))


def _reaches(
    config: Config, from_stripes: list[Data], free: list[Data]
) -> dict[str, tuple[Floats, Replicates]]:
    """Return the sides L and the mean reach under each definition, with the main one first."""

    def at_breaking(
        pick: Callable[[Floats], Floats], name: str = "breaking_reaches"
    ) -> tuple[Floats, Replicates]:
        """`pick` goes from the shape (runs, interface, its side) to (runs, interface)."""

        def of(data: Data) -> Replicates:
            return data.mean(pick(data.arrays[name]).mean(axis=1, dtype=float))

        return sides_of(from_stripes), stacked(from_stripes, of)

    def in_steady_state(name: str) -> tuple[Floats, Replicates]:
        return sides_of(free), steady(config, free, name, average)

    return {
        "both sides, at breaking": at_breaking(lambda reach: reach.mean(axis=2)),
        "larger side, at breaking": at_breaking(lambda reach: reach.max(axis=2)),
        "facing sides, at breaking": at_breaking(lambda reach: reach[:, [0, 1], [1, 0]]),
        "both sides, steady state": in_steady_state("mean_reach"),
        "larger side, steady state": in_steady_state("larger_reach"),
        _REACH_A.name: at_breaking(lambda reach: reach.mean(axis=2), "breaking_outer_reaches"),
    }


def fig11(config: Config, from_stripes: list[Data], free_interfaces: list[Data]) -> Tables:
    """Return the gap beside twice the reach against L, and the width against time."""
    sides = sides_of(from_stripes)
    unfinished, doubtful = left_out(from_stripes), doubts(config, free_interfaces)
    from_stripes, free_interfaces = finished(from_stripes), while_free(free_interfaces)
    window = Window("L", config[Breaking].fit_sides)
    found = Measurements(int(sides[window.points(sides)[-1]]), from_stripes[0].r)

    gaps = mean_gaps(from_stripes)
    for variant, gap in gaps.items():
        found.fit("gap_exponent", exponent, sides, gap, window, variant)
        found.fit("gap_prefactor", prefactor, sides, gap, window, variant)
    area = gaps[MAIN_DEFINITION]
    found.fit("gap_exponent", exponent, sides, area, Window("L"), Variant("all sizes"))
    if traits.is_papers(config.simulated()):
        found.fit("gap_exponent", _unit_prefactor_exponent, sides, area, window, _UNIT_PREFACTOR)
    parts = [
        pd.DataFrame({"quantity": name, "side": sides} | columns(distance=gap) | unfinished)
        for name, gap in {"gap": area, "gap A": gaps[GAP_A], "gap B": gaps[GAP_B]}.items()
    ]

    reaches = _reaches(config, from_stripes, free_interfaces)
    stated = replace(window, is_open=False)
    for number, (name, (where, reach)) in enumerate(reaches.items()):
        variant = Variant(name, _REACH) if number > 0 else MAIN_DEFINITION
        found.fit("dmax_exponent", exponent, where, reach, window, variant)
        wider = variant.changed(WIDER_GAP.name, WIDER_GAP.choice)
        like_gaps = (
            {variant: gaps[GAP_A]} if variant == _REACH_A else {variant: area, wider: area + 1}
        )
        shared, here, there = np.intersect1d(sides, where, return_indices=True)
        for definition, gap in like_gaps.items():
            ratio = gap[:, here] / (2 * reach[:, there])
            found.fit("gap_over_2dmax", worst, shared, ratio, stated, definition)
        parts.append(pd.DataFrame({"quantity": name, "side": where} | columns(distance=2 * reach)))

    measure_width(found, config, free_interfaces)
    return {
        "gaps": pd.concat(parts),
        "widths": curves(free_interfaces, "width").assign(**doubtful),
        "exponents": found.local_exponents(),
        "fits": found.table(),
    }
