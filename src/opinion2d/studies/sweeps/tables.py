"""A sweep's table, with a row for each point, or for each point and time."""

from collections.abc import Callable, Iterable

import numpy as np
import pandas as pd

from opinion2d.core.arrays import Arrays
from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.experiments.trajectories import AtTimes, column_names
from opinion2d.stats import series
from opinion2d.studies.sweeps.points import Point


def table(points: Iterable[Point], read: Callable[[Ensemble], Arrays]) -> pd.DataFrame:
    parts = []
    for parameters, ensemble in points:
        part = _results(ensemble, read(ensemble))
        if taken := set(parameters).union(["runs"]).intersection(part):  # states named like keys
            part = part.rename(
                columns={k + e: f"state {k}{e}" for k in taken for e in ("", "_error")}
            )
        given = {key: _as_text(value) for key, value in parameters.items()}
        parts.append(pd.DataFrame(given | {"runs": ensemble.runs}, part.index).join(part))
    whole = pd.concat(parts, ignore_index=True)
    if "runs_without_consensus" in whole and not whole["runs_without_consensus"].any():
        del whole["runs_without_consensus"]
    return whole


def _results(ensemble: Ensemble, arrays: Arrays) -> pd.DataFrame:
    if isinstance(experiment := ensemble.experiment, AtTimes):
        names = list(map(str, column_names(ensemble.model)))
        return series.means(arrays["densities"], arrays["batch_runs"], experiment.times, names)
    times = pd.Series(arrays["consensus_time"])
    row = {"consensus_time": times.mean(), "consensus_time_error": times.sem()}
    return pd.DataFrame([row | {"runs_without_consensus": np.isnan(times).sum()}])


def _as_text(value: object) -> object:
    """A spreadsheet would take some text for a formula."""
    is_formula = isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{value}" if is_formula else value
