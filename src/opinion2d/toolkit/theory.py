"""The Python calls that give what a theory expects, with no large run."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd

import opinion2d
from opinion2d.errors import InputError
from opinion2d.settings import inputs, models, opinions
from opinion2d.toolkit.api import Number, Rule, Times, workers
from opinion2d.toolkit.arguments import plain


def rate_equations(
    start: Iterable[Number] | Mapping[Any, Number],
    times: Times,
    r: Number = "1/3",
    *,
    M: Number = 2,
    model: Rule = "m-model",
    parameters: object = None,
) -> pd.DataFrame:
    """Solve for the densities of the opinions on a complete graph of infinitely many nodes.

    Args:
        start: the odds of each opinion at time 0: a dict, or a list from the lowest opinion up.
        times: when the densities are wanted.
        r, M, model, parameters: as for `simulate`.

    Returns:
        A row for each time, in rising order, and a column for each opinion.
    """
    from opinion2d.engines.rate_equations import solve

    chosen = models.read(model, r, M, parameters=parameters)
    shares = opinions.shares("start", start, chosen)
    when = np.unique(inputs.times("times", times))
    densities = solve(chosen, np.array(shares), when)
    table = pd.DataFrame(densities, pd.Index(when, name="time"), opinions.labels(chosen))
    table.attrs.update(_attrs(r, M, model, parameters), start=list(shares))
    return table


def predict(
    sides: Number | Iterable[Number],
    r: Number = "1/3",
    *,
    M: Number = 2,
    model: Rule = "m-model",
    parameters: object = None,
    runs: Number = 12_000,
    seed: Number = 1,
    cores: Number | None = None,
    progress: bool | None = None,
) -> pd.DataFrame:
    """Predict the mean times on square lattices of any size, from short runs on small ones.

    Args:
        sides: each L that is wanted. They do not raise the cost.
        runs: how many short runs measure the model.
        r, M, model, parameters, seed, cores, progress: as for `simulate`.

    Returns:
        A row a side, rising: `side`, `breaking_time` from two equal stripes, and `consensus_time`
        from a random start. Each has a column NAME_error, which includes what the theory is known
        to miss. `attrs` holds the arguments, and under "measured" what was found of the model.

    Raises:
        InputError: if a value is out of range, or the theory does not apply to the model,
            or disagrees with direct runs on one small lattice.
    """
    from opinion2d.extensions import prediction

    given = inputs.split("sides", sides)
    if not given:
        raise InputError("sides is empty: give at least one, as in 64,128")
    rising = sorted({inputs.whole_number("side", side, prediction.SIDES) for side in given})
    rule = models.read_rule(model, r, M, parameters)
    runs = inputs.whole_number("runs", runs, prediction.RUNS)
    seed = inputs.whole_number("seed", seed, inputs.SEEDS)
    table = prediction.predicted_times(rule, rising, runs, seed, workers(cores), progress)
    table.attrs |= {"runs": runs, "seed": seed} | _attrs(r, M, model, parameters)
    return table


def _attrs(r: Number, M: Number, model: Rule, parameters: object) -> dict[str, Any]:
    return {
        "r": float(inputs.ratio("r", r)),
        "M": inputs.whole_number("M", M, inputs.EXTREMES),
        "model": plain(model),
        "parameters": plain(parameters),
        "version": opinion2d.__version__,
    }
