"""Tables of a user's runs, from the arrays of their ensembles: one, or one for each graph."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from opinion2d.core.arrays import Arrays, Floats, Ints, join
from opinion2d.core.observables.winding import STRIPE_TYPES
from opinion2d.shards.runs import OUTCOMES
from opinion2d.toolkit.simulation import Simulation


def graph_numbers(simulation: Simulation) -> Ints:
    """Return the number of each run's graph, from 0."""
    runs = [sample.runs for sample in simulation.samples]
    return np.repeat(np.arange(len(runs)), runs)


def to_consensus(simulation: Simulation, parts: Sequence[Arrays]) -> pd.DataFrame:
    """Return the table of `simulate`."""
    model, arrays = simulation.model, join(list(parts))
    outcomes = np.array(OUTCOMES, object)[arrays["outcome"]]
    table = pd.DataFrame({"run": np.arange(len(outcomes))})
    if simulation.arguments["graphs"] is not None:
        table["graph"] = graph_numbers(simulation)
    table["consensus_time"] = arrays["consensus_time"]
    winners, agreed = arrays["winner"].astype(np.int64), outcomes == "consensus"
    table["winner"] = winners
    if model.names:
        table["winner"] = np.where(agreed, np.array(model.names)[winners], "")
    elif 0 in model.opinions:  # which then cannot stand for no winner
        table["winner"] = table["winner"].where(agreed)
    kinds = np.array([*STRIPE_TYPES, None], object)  # -1 means that they were not measured
    table["stripes"] = kinds[arrays["stripes"]]
    for name in ("breaking_time", "breaking_gap"):
        if name in arrays:
            table[name] = arrays[name]
    if simulation.max_time is not None or model.may_freeze or np.isfinite(model.max_time):
        table["outcome"], table["end_time"] = outcomes, arrays["end_time"]
    return table


def densities(parts: Sequence[Arrays]) -> tuple[Floats, Ints]:
    """Return the densities, of shape (runs, times, columns), and the sizes of independent batches.

    Where there are several graphs, the runs on each are one batch.
    """
    values = np.concatenate([arrays["densities"] for arrays in parts])
    if len(parts) == 1:
        return values, parts[0]["batch_runs"]
    return values, np.array([len(arrays["densities"]) for arrays in parts])
