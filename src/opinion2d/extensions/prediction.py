"""The lifetime of stripes and the consensus time at any size, without a large run.

Three short measurements of a model feed the theory of stripes, and direct runs on one small lattice
check the result. docs/extensions.md has the theory.
"""

import math
import warnings
from collections.abc import Callable

import numpy as np
import pandas as pd

from opinion2d.core.model import Model
from opinion2d.core.process import Process
from opinion2d.core.starts import Stripes
from opinion2d.core.stops import Stop
from opinion2d.core.topologies import Lattice
from opinion2d.errors import InputError
from opinion2d.extensions.experiments.births import ScaledBirths, rough_shrinking
from opinion2d.extensions.experiments.strips import Wandering, room_to_wander
from opinion2d.extensions.theory.rings import Rings
from opinion2d.extensions.theory.stopping import gap_diffusion
from opinion2d.extensions.theory.stripes import StripeTheory
from opinion2d.paper.interface_width.edwards_wilkinson import plateau_width, smoothing_of
from opinion2d.settings import traits
from opinion2d.settings.rule_file import Rule
from opinion2d.shards.ensembles import Ensemble, Experiment
from opinion2d.shards.experiments.consensus import ThroughBreaking, ToConsensus
from opinion2d.shards.parallel import run_all
from opinion2d.stats.endings import finished, left_out
from opinion2d.stats.resampling import Data, columns, error, means
from opinion2d.stats.wording import with_error

Simulator = Callable[[Experiment, Lattice, int], Data]  # the last argument is the number of runs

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

_CHECKED_SIDE = 0.8  # of the side of the small lattices, at which direct runs check the theory
_TRIAL_RUNS = 128
_TRIAL_PATIENCE = 10  # times the predicted consensus time, after which a trial run is stopped
_MOST_FROZEN = 0.002
# The errors by which the theory may miss the direct runs. It improves with size, so it may miss by
# more at a side that lies below all that were asked for.
_SIGMAS_IF_ASKED, _SIGMAS_IF_SMALLER = 2, 3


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
    lengths = np.array(sides, float)
    is_cramped = lengths / 2 < (theory.effective_gap(lengths) + theory.width(lengths))[0]
    if is_cramped.any():
        table.loc[is_cramped, table.columns[1:]] = np.nan
        warnings.warn(
            f"sides up to {lengths[is_cramped].max():.0f} have no room for two of this model's "
            "stripes, and get no prediction: simulate them instead",
            stacklevel=3,
        )

    # The theory is worst on small lattices, so no predicted side lies below the checked one.
    side = int(min([_CHECKED_SIDE * theory.breaking_side, *lengths[~is_cramped]]))
    sigmas = _SIGMAS_IF_ASKED if side in sides else _SIGMAS_IF_SMALLER
    ratio = _check_by_direct_runs(theory, side, sigmas, simulate, runs)
    offset = theory.offset(theory.broken.effective_gap)
    found = columns(d=theory.d, shrinking=theory.born.shrinking, offset=offset)
    measured = {"side": theory.breaking_side} | {name: one.item() for name, one in found.items()}
    table.attrs["measured"] = measured | {"checked_side": side, "checked_ratio": ratio}
    return table


def _refusal(reason: str) -> InputError:
    return InputError(f"the theory of stripes does not apply: {reason}. Use simulate instead")


def _measure(model: Model, simulate: Simulator, runs: int, seed: int) -> StripeTheory:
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
    theory = StripeTheory.measure(rings, wandering, births, from_stripes)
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


def _check_by_direct_runs(
    theory: StripeTheory, side: int, sigmas: int, simulate: Simulator, runs: int
) -> float:
    """Return the predicted consensus time over that of direct runs, or refuse if the two differ.

    Every part of the theory enters that time, the breaking time too.
    """
    predicted = _table(theory, [side]).iloc[0]
    tau, tau_error = predicted["consensus_time"], predicted["consensus_time_error"]
    lattice = Lattice.square(side)
    it_gives = f"at L = {side} it gives a consensus time of {with_error(tau, tau_error)}"

    # A few short runs come first, since a far slower model would make the others costly.
    trial = simulate(ToConsensus(_TRIAL_PATIENCE * tau), lattice, _TRIAL_RUNS)
    if trial.arrays["end_time"].mean() > 2 * tau:
        raise _refusal(f"{it_gives}, but direct runs last more than twice as long")

    direct = [simulate(ToConsensus(_PATIENCE * (tau + predicted["breaking_time"])), lattice, runs)]
    shares = left_out(direct)
    if shares["frozen"][0] > _MOST_FROZEN:
        raise _refusal(f"at L = {side}, {shares['frozen'][0]:.1%} of the runs freeze on the way")
    if shares["cut"][0] > 0:
        raise _refusal(f"{it_gives}, but some direct runs last far longer than any stripe")

    simulated = means(finished(direct), "consensus_time")[:, 0]
    mean, mean_error = float(simulated[0]), float(error(simulated))
    if abs(tau - mean) > sigmas * math.hypot(tau_error, mean_error):
        raise _refusal(f"{it_gives}, but direct runs give {with_error(mean, mean_error)}")
    return float(tau / mean)


def _table(theory: StripeTheory, asked: list[int]) -> pd.DataFrame:
    """Return both times at each side, with statistical and systematic errors in quadrature."""
    sides = np.array(asked, float)
    table = pd.DataFrame({"side": asked})
    for time in (StripeTheory.breaking_time, StripeTheory.consensus_time):
        replicates = time(theory, sides)
        table[time.__name__] = replicates[0]
        systematic = theory.systematic_error(time, sides)
        table[f"{time.__name__}_error"] = np.hypot(error(replicates), systematic)
    return table
