"""The tables of the complete graph, beside those of the lattice."""

import numpy as np
import pandas as pd

from opinion2d.core.rule import OPINIONS
from opinion2d.engines import rate_equations
from opinion2d.extensions.mean_field.linear_theory import time_per_log
from opinion2d.extensions.mean_field.study import MeanField
from opinion2d.paper.consensus_time.study import Ratios
from opinion2d.random_graphs import Family
from opinion2d.settings.config import Config
from opinion2d.stats.crossings import first_crossing
from opinion2d.stats.fits import Tables, exponent
from opinion2d.stats.measurements import Measurements, worst
from opinion2d.stats.resampling import Data, Replicates, columns, means, stacked
from opinion2d.stats.windows import Window

_RECORDS = {"tau": "consensus_time", "extremists": "extremists", "minority": "minority"}


def summary_table(ensembles: list[Data]) -> pd.DataFrame:
    """Return a row for each ensemble: its graph, tau, and the shares at an early time."""
    rows = []
    for data in ensembles:
        where, model = data.ensemble.topology, data.ensemble.model
        family = where if isinstance(where, Family) else Family("complete", where.nodes, 0)
        rows.append(
            (family.name, family.degree, family.rewiring, model.extreme, where.nodes, data.r)
        )
    measured = columns(**{name: means(ensembles, record) for name, record in _RECORDS.items()})
    names = ["family", "degree", "rewiring", "M", "nodes", "r"]
    return pd.DataFrame(rows, columns=names).assign(**measured)


def _from_rate_equations(data: Data, time: float) -> float:
    """Return the share of extremists that the rate equations give at this time."""
    even = np.full(len(OPINIONS), 1 / len(OPINIONS))
    return float(2 * rate_equations.solve(data.ensemble.model, even, np.array([time]))[0, -1])


def mean_field(
    config: Config,
    complete_graphs: list[Data],
    furthest_in_r: list[Data],
    by_side_and_ratio: list[Data],
    by_ratio: list[Data],
) -> Tables:
    """Return tau and the share of extremists against r, with the theories of both."""
    section = config[MeanField]
    nodes = np.array(section.nodes, float)
    ratios = np.array([float(r) for r in section.r])
    tau = means(complete_graphs, "consensus_time").reshape(-1, len(nodes), len(ratios))
    found = Measurements(section.nodes[-1], ratios[-1])

    # The exponent of tau(r) at large r.
    far = furthest_in_r
    far_r = np.array([data.r for data in far])
    window = Window("r", section.fit_r)
    there = found.at(far[0].ensemble.topology.nodes, far_r[window.points(far_r)[-1]])
    there.fit("mean_field_r_exponent", exponent, far_r, means(far, "consensus_time"), window)

    # The growth of tau with ln N.
    per_log = np.diff(tau, axis=1) / np.diff(np.log(nodes))[:, np.newaxis]
    steady = per_log[:, -1, -1] / per_log[:, 0, -1]
    if len(nodes) <= 2:  # there is only one slope
        steady = np.full(len(tau), np.nan)
    found.add("mean_field_log_law", steady, window=f"r = {ratios[-1]:g}")
    growth = (tau[:, -1] - tau[:, 0]) / np.log(nodes[-1] / nodes[0]) / time_per_log(ratios)
    found.fit("linear_theory", worst, ratios, growth, Window("r", is_open=False))

    # The r above which extremists are the majority.
    largest = complete_graphs[-len(ratios) :]
    threshold = first_crossing(ratios, means(largest, "extremists"), 0.5)
    found.add("mean_field_threshold", threshold, window=f"t = {section.time}")

    # The lattice, from the runs of the paper's figures.
    sample = np.abs(by_ratio[0].times - section.time).argmin()
    extremists = np.stack([1 - data.series("moderates")[:, sample] for data in by_ratio], axis=1)
    lattice_r = np.array([data.r for data in by_ratio])
    lattice = [data for data in by_side_and_ratio if data.side == config[Ratios].sides[-1]]
    ensembles = complete_graphs + [data for data in far if data.ensemble.model.r not in section.r]
    return {
        "complete": summary_table(ensembles).assign(
            rate_equations=[_from_rate_equations(data, section.time) for data in ensembles]
        ),
        "growth": pd.DataFrame({"r": ratios} | columns(over_linear_theory=growth)),
        "lattice_times": pd.DataFrame(
            {"nodes": lattice[0].side ** 2, "r": [data.r for data in lattice]}
            | columns(tau=means(lattice, "consensus_time"))
        ),
        "lattice_shares": pd.DataFrame(
            {"time": by_ratio[0].times[sample], "r": lattice_r} | columns(extremists=extremists)
        ),
        "exponents": found.local_exponents(),
        "fits": found.table(),
    }


def _lead(data: Data) -> Replicates:
    """Return when extremists pass one half, and the share of the weaker sign then."""
    times = data.times[1:]
    when = first_crossing(times, data.series("extremists")[:, 1:], 0.5)
    curves = zip(when, data.series("minority")[:, 1:], strict=True)
    return np.column_stack([when, [np.interp(time, times, curve) for time, curve in curves]])


def lead(config: Config, camps: list[Data]) -> Tables:
    """Return the time at which extremists take the lead, for each graph and r."""
    time, minority = stacked(camps, _lead)
    count = len(camps) // 2
    on_lattice, mixed = time[:, :count], time[:, count:]
    ratios = np.array([data.r for data in camps])
    found = Measurements(camps[0].side, ratios[0], camps[0].batches)
    found.fit("lead_exponent", exponent, ratios[:count], on_lattice, Window("r"))
    latest = np.argmax(on_lattice[0] / mixed[0])
    found.add("lead_sooner", (on_lattice / mixed)[:, latest], window=f"r = {ratios[latest]:g}")
    where = {"graph": np.repeat(["lattice", "complete graph"], count), "r": ratios}
    return {
        "times": pd.DataFrame(where | columns(time=time, minority=minority)),
        "exponents": found.local_exponents(),
        "fits": found.table(),
    }
