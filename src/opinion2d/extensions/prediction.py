"""`predict`: the lifetime of stripes and the consensus time at any size, without a large run.

It checks that the theory of docs/theory.md applies to a model, and makes its three measurements.
"""

import math
import re
import warnings
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any

import numpy as np
import pandas as pd

import opinion2d
from opinion2d.core.model import Model
from opinion2d.core.process import Process
from opinion2d.core.starts import Stripes
from opinion2d.core.stops import Stop
from opinion2d.core.topologies import Lattice
from opinion2d.errors import InputError
from opinion2d.extensions.experiments.births import ScaledBirths, rough_shrinking
from opinion2d.extensions.experiments.strips import Wandering, room_to_wander
from opinion2d.extensions.theory.percolation import stripe_shares
from opinion2d.extensions.theory.rings import Rings
from opinion2d.extensions.theory.stopping import gap_diffusion
from opinion2d.extensions.theory.stripes import StripeTheory
from opinion2d.paper.interface_width.edwards_wilkinson import plateau_width, smoothing_of
from opinion2d.settings import inputs, models, traits
from opinion2d.settings.rule_file import Rule
from opinion2d.shards.ensembles import Ensemble, Experiment
from opinion2d.shards.experiments.consensus import ThroughBreaking
from opinion2d.shards.parallel import run_all, usable_cores
from opinion2d.stats.resampling import Data, columns, error
from opinion2d.stats.wording import with_error
from opinion2d.toolkit.arguments import plain

Number = int | float | str | Fraction

SIDES = (8, 10**9)
RUNS = (500, 10**6)
_RESAMPLES = 200
_RINGS = (16, 32, 64)

_SIDE = 40  # of the small lattices, unless interfaces are rough
_SIDE_PER_ROUGHNESS = 25  # the roughness is d/Γ; this keeps the gap below 0.3 of the side
_ROUGHNESS = (0.15, 3.2)  # below it an interface is nearly flat; above it, the side would pass 80
_WANDERING_ROWS = 64
_LAG_AREA = 40  # that a droplet loses between two samples of a stripe's width
_ZONE = 10  # widths w in half the columns of the torus on which stripes are broken
_PATIENCE = 30  # times the expected breaking time, after which a run is stopped
_MOST_UNBROKEN = 0.02
_VARIANCE_MISFIT = 2  # a factor between the measured variance of the gap and the theory's


def predict(
    sides: Number | Iterable[Number],
    r: Number = "1/3",
    *,
    M: Number = 2,
    model: Any = "m-model",
    parameters: object = None,
    runs: Number = 12_000,
    seed: Number = 1,
    cores: Number | None = None,
    progress: bool = False,
) -> pd.DataFrame:
    """Predict the mean times on square lattices of any size, from short runs on small ones.

    Args:
        sides: each L that is wanted. They do not change the cost.
        runs: how many short runs measure the model.
        r, M, model, parameters, seed, cores, progress: as for `simulate`.

    Returns:
        A row a side, rising: `side`, `breaking_time` from two equal stripes, and `consensus_time`
        from a random start. Each has a column NAME_error, which includes what the theory is known
        to miss. `attrs` holds the arguments, and under "measured" what was found of the model.

    Raises:
        InputError: if a value is out of range, or the theory does not apply to the model.
    """
    asked = _read_sides(sides)
    rule = models.read_rule(model, r, M, models.USUAL_R, parameters)
    count = inputs.whole_number("runs", runs, RUNS)
    number = inputs.whole_number("seed", seed, inputs.SEEDS)
    workers = usable_cores()
    if cores is not None:
        workers = min(workers, inputs.whole_number("cores", cores, inputs.CORES))
    table = predicted_times(rule, asked, count, number, workers, progress)
    table.attrs |= {
        "r": float(inputs.ratio("r", r)),
        "M": inputs.whole_number("M", M, inputs.EXTREMES),
        "model": plain(model),
        "parameters": plain(parameters),
        "runs": count,
        "seed": number,
        "version": opinion2d.__version__,
    }
    return table


def predicted_times(
    rule: Rule, sides: list[int], runs: int, seed: int, workers: int, progress: bool | None
) -> pd.DataFrame:
    """Return the table of `opinion2d.predict`, with what was found of the model in its `attrs`."""
    if rule.counts:
        raise _refusal("this rule has `counts`, and they do not carry over to other sizes")

    def simulate(experiment: Experiment, lattice: Lattice, runs: int) -> Data:
        ensemble = Ensemble(experiment, rule.model, lattice, runs, seed)
        return Data(ensemble, run_all(ensemble, workers, progress), _RESAMPLES)

    theory = _measure(rule.model, simulate, runs, seed)
    table = _table(theory, sides)
    table.attrs["measured"] = _summary(theory)
    return table


def as_text(table: pd.DataFrame) -> str:
    """Return a table from `predict` as the command prints it."""
    shown = table[["side"]].copy()
    for time in ("breaking_time", "consensus_time"):
        shown[time.replace("_", " ")] = list(map(with_error, table[time], table[f"{time}_error"]))
    return shown.to_string(index=False, col_space={"breaking time": 24, "consensus time": 24})


def _read_sides(given: object) -> list[int]:
    """Return the sides in a number, a list or a text such as "64,128", rising and each once."""
    items = re.findall(r"[^,\s]+", given) if isinstance(given, str) else inputs.items(given)
    if not items:
        raise InputError("sides is empty: give at least one, as in 64,128")
    return sorted({inputs.whole_number("side", side, SIDES) for side in items})


def _refusal(reason: str) -> InputError:
    return InputError(f"the theory of stripes does not apply: {reason}. Use simulate instead")


def _measure(
    model: Model, simulate: Callable[[Experiment, Lattice, int], Data], runs: int, seed: int
) -> StripeTheory:
    """Make the three measurements, each on a lattice and for a time that suit the model."""
    _check_rule(model)
    try:
        shrinking = rough_shrinking(model)
    except InputError as reason:
        raise _refusal(str(reason)) from None
    smoothing = smoothing_of(np.array(shrinking))

    lag = math.ceil(_LAG_AREA / shrinking)
    wandering = simulate(Wandering(lag, Stripes()), room_to_wander(_WANDERING_ROWS), runs)
    d = gap_diffusion(wandering)[0]
    roughness = float(d / smoothing)
    if roughness < _ROUGHNESS[0]:
        raise _refusal("this model's stripes are frozen, as a straight interface hardly moves")
    if roughness > _ROUGHNESS[1]:
        raise _refusal("this model's surface tension is too weak to measure on a small lattice")

    side = max(_SIDE, math.ceil(_SIDE_PER_ROUGHNESS * roughness))
    births = simulate(ScaledBirths(), Lattice.square(side), runs)

    half = math.ceil(_ZONE * plateau_width(side, d, smoothing))
    expected = (half / 2) ** 2 * side / (4 * d)
    until_broken = ThroughBreaking(max_time=float(math.ceil(_PATIENCE * expected)))
    from_stripes = simulate(until_broken, Lattice(side, 2 * half), runs // 4)
    if np.isnan(from_stripes.arrays["breaking_time"]).mean() > _MOST_UNBROKEN:
        raise _refusal("many of this model's stripes freeze, or never break")

    rings = Rings.simulate(_RINGS, max(RUNS[0] // 2, runs // 12), seed, _RESAMPLES)
    theory = StripeTheory.measure(rings, stripe_shares(1), wandering, births, from_stripes)
    misfit = (theory.broken.gap_variance / theory.gap_variance(side))[0, 0]
    has_room = theory.broken.effective_gap[0, 0] < half - 2 * theory.width(side)[0, 0]
    if not (has_room and 1 / _VARIANCE_MISFIT < misfit < _VARIANCE_MISFIT):
        raise _refusal("this model's stripes do not break as those with thin, rough edges do")
    return theory


def _check_rule(model: Model) -> None:
    """Refuse a model that has no two equal sides, never comes to rest, or has rigid stripes."""
    if model.names:
        raise _refusal("this rule has `states`, and only `opinions` have the two sides of a stripe")
    if not model.ends_by_sign:
        raise _refusal("this rule changes nodes even where all hold the same extreme opinion")

    odds = model.odds or ()
    is_mirrored = model.opinions == tuple(-opinion for opinion in reversed(model.opinions))
    if not (is_mirrored and traits.treats_sides_alike(model) and np.allclose(odds, odds[::-1])):
        raise _refusal("this rule, or its random start, favours one sign")

    process = Process(model, Lattice.square(_SIDE))
    if Stop.END.is_met(Stripes().draw(process, 1, np.random.default_rng(0)), process).all():
        raise _refusal("this model's stripes are frozen, as a straight interface cannot move")


def _table(theory: StripeTheory, asked: list[int]) -> pd.DataFrame:
    """Return both times at each side, with statistical and systematic errors in quadrature."""
    sides = np.array(asked, float)
    is_cramped = sides / 2 < (theory.effective_gap(sides) + theory.width(sides))[0]
    if is_cramped.any():
        warnings.warn(
            f"sides up to {sides[is_cramped].max():.0f} have no room for two of this model's "
            "stripes, and get no prediction: simulate them instead",
            stacklevel=3,
        )
    table = pd.DataFrame({"side": asked})
    for time in (StripeTheory.breaking_time, StripeTheory.consensus_time):
        replicates = time(theory, sides)
        table[time.__name__] = replicates[0]
        systematic = theory.systematic_error(time, sides)
        table[f"{time.__name__}_error"] = np.hypot(error(replicates), systematic)
    table.loc[is_cramped, table.columns[1:]] = np.nan
    return table


def _summary(theory: StripeTheory) -> dict[str, float]:
    """Return d, κ and the offset b with their statistical errors, and the side behind them."""
    offset = theory.offset(theory.broken.effective_gap)
    found = columns(d=theory.d[:, 0], shrinking=theory.born.shrinking[:, 0], offset=offset[:, 0])
    return {"side": theory.breaking_side} | {name: float(value) for name, value in found.items()}
