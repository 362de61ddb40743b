"""The tables of the shares of stripes, and of their lifetimes."""

import numpy as np
import pandas as pd

from opinion2d.core.observables.winding import STRIPE_TYPES
from opinion2d.extensions.theory.percolation import stripe_shares
from opinion2d.settings.config import Config
from opinion2d.stats.fits import Tables
from opinion2d.stats.measurements import MAIN_DEFINITION, Measurements, Variant
from opinion2d.stats.resampling import Data, Replicates, columns, mean_of, means, sides_of, stacked

KINDS = STRIPE_TYPES[1:]  # straight and diagonal
_COUNTS = {MAIN_DEFINITION: "stripes", Variant("at half the time", "time"): "earlier_stripes"}


def shares(ensembles: list[Data], record: str = "stripes") -> dict[str, Replicates]:
    """Return the share of runs with each type of stripes, shape (replicates, ensembles)."""

    def of(data: Data) -> Replicates:
        types = data.arrays[record]
        return data.over_runs(lambda runs: np.bincount(types[runs], minlength=3) / len(runs))

    return dict(zip(STRIPE_TYPES, stacked(ensembles, of), strict=True))


def lifetimes(ensembles: list[Data]) -> dict[str, Replicates]:
    """Return the mean consensus time by type of stripes, shape (replicates, ensembles)."""

    def of(data: Data) -> Replicates:
        times, types = data.arrays["consensus_time"], data.arrays["stripes"]
        codes = range(len(STRIPE_TYPES))
        return data.over_runs(lambda runs: [mean_of(times[runs][types[runs] == n]) for n in codes])

    return dict(zip(STRIPE_TYPES, stacked(ensembles, of), strict=True))


def _measure_shares(found: Measurements, data: Data, suffix: str = "") -> None:
    for variant, record in _COUNTS.items():
        share, label = shares([data], record), f"L = {data.side}"
        for kind in KINDS:
            found.add(f"{kind}_share{suffix}", share[kind][:, 0], variant, window=label)


def stripe_fraction(
    config: Config,
    until_stripes_settle: list[Data],
    all_sides: list[Data],
    beside_random_starts: list[Data],
) -> Tables:
    """Return the shares of stripes against L, and their lifetimes over tau_b."""
    short, whole = until_stripes_settle, all_sides
    found = Measurements(short[-1].side, short[0].r)
    _measure_shares(found, short[-1])
    parts = []
    for when, ensembles, record in (
        ("settled", short, "stripes"),
        ("half as late", short, "earlier_stripes"),
        ("whole runs", whole, "stripes"),
    ):
        measured = columns(**shares(ensembles, record))
        parts.append(pd.DataFrame({"when": when, "side": sides_of(ensembles)} | measured))

    lives, tau_b = lifetimes(whole), means(beside_random_starts, "breaking_time")
    over_tau_b = {f"{kind}_over_tau_b": lives[kind] / tau_b for kind in KINDS}
    return {
        "shares": pd.concat(parts),
        "lifetimes": pd.DataFrame({"side": sides_of(whole)} | columns(**lives, **over_tau_b)),
        "fits": found.table(),
    }


def tori(config: Config, oblong_tori: list[Data]) -> Tables:
    """Return the shares of stripes on oblong tori, beside those of percolation."""
    found = Measurements(oblong_tori[-1].side, oblong_tori[0].r)
    aspects = [data.ensemble.process.lattice.columns // data.side for data in oblong_tori]
    largest_by_aspect = dict(zip(aspects, oblong_tori, strict=True))  # the last of each stays
    for aspect, largest in largest_by_aspect.items():
        _measure_shares(found, largest, f"_{aspect}")
    where = {"aspect": aspects, "side": [data.side for data in oblong_tori]}
    theory = pd.DataFrame(map(stripe_shares, aspects)).add_suffix("_theory")
    return {
        "shares": pd.DataFrame(where | columns(**shares(oblong_tori))).join(theory),
        "fits": found.table(),
    }
