"""An estimator of the breaking time, out to L = 750. docs/extensions.md derives it."""

import math
from functools import partial
from typing import Annotated, Self

from pydantic import model_validator

from opinion2d.core.topologies import Lattice
from opinion2d.errors import InputError
from opinion2d.extensions.experiments.strips import Contact, RoughStripes, Wandering
from opinion2d.paper.breaking.study import Breaking
from opinion2d.paper.figure import Figure
from opinion2d.settings.config import Config
from opinion2d.settings.config_fields import Runs, Side, Sizes, Time, real, real_numbers
from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.experiments.consensus import ThroughBreaking
from opinion2d.stats.claims import EXACT, Claim, by_id, check

_ZONES = (1.5, 10)


class LargeSizes(Sizes):
    """The strips of the estimator and its checks. config.yaml says what each key means."""

    zone: Annotated[float, real(*_ZONES)]
    roughness: Annotated[float, real(0, 1)]
    lag: Time
    wandering_runs: Runs
    check_side: Side
    check_zones: Annotated[list[float], real_numbers(*_ZONES)]
    direct_side: Side
    direct_runs: Runs

    @model_validator(mode="after")
    def _check(self) -> Self:
        for key, side in (("check_side", self.check_side), ("direct_side", self.direct_side)):
            if side not in self.sides:
                raise InputError(f".{key} = {side}: must be one of sides, {self.sides}")
        return self


SECTIONS = (LargeSizes,)


_FULL_RUNS_UP_TO = 100  # beyond this side, strips get fewer runs, as 1/L^3
_FEWEST_STRIPS = 128  # the narrowest word of the multispin engine
_ROOM_TO_WANDER = 40  # columns


def strip(side: int, zone: float, more: int = 0) -> Lattice:
    """Return a narrow torus of L rows and about 2 `zone` sqrt(L) columns, and `more` beside."""
    return Lattice(side, 2 * math.ceil(zone * math.sqrt(side)) + more)


def contact(config: Config, side: int, zone: float, roughness: float) -> Ensemble:
    """Return runs to breaking on a narrow torus. Large sides get fewer of them."""
    runs = config[LargeSizes].runs or config.runs
    fewer = max(_FEWEST_STRIPS, int(runs * (_FULL_RUNS_UP_TO / side) ** 3))
    return config.ensemble(Contact(RoughStripes(roughness)), strip(side, zone), min(runs, fewer))


def strips(config: Config) -> list[Ensemble]:
    """Return runs to breaking on a narrow torus, for each side."""
    large = config[LargeSizes]
    return [contact(config, side, large.zone, large.roughness) for side in large.sides]


def other_strips(config: Config) -> list[Ensemble]:
    """Return the checks at one side: with each other zone, and last from flat interfaces."""
    large = config[LargeSizes]
    side = large.check_side
    rough = [contact(config, side, zone, large.roughness) for zone in large.check_zones]
    flat = contact(config, side, large.zone, roughness=0.0)
    return [*rough, flat]


def wandering(config: Config) -> list[Ensemble]:
    """Return short runs that measure the diffusion of the gap, for each side."""
    large = config[LargeSizes]
    experiment = Wandering(large.lag, RoughStripes(large.roughness))
    lattices = (strip(side, large.zone, _ROOM_TO_WANDER) for side in large.sides)
    return [config.ensemble(experiment, one, large.wandering_runs) for one in lattices]


def direct_runs(config: Config) -> list[Ensemble]:
    """Return runs on whole lattices, to check the estimator: those of Fig. 9, and one more side."""
    large, breaking = config[LargeSizes], config[Breaking]
    ensembles = []
    for side in large.sides:
        if side in breaking.sides:
            ensembles += config.grid(ThroughBreaking(), [side], breaking.runs)
        elif side == large.direct_side:
            ensembles += config.grid(ThroughBreaking(), [side], large.direct_runs)
    return ensembles


FIGURES = (
    Figure(
        "large_sizes",
        place=12,
        category="Extensions",
        inputs=(strips, other_strips, wandering, direct_runs),
        caption=(
            "The breaking time as estimated on narrow tori. (a) The time over L³. (b) Its local "
            "exponent against N. (c) The estimates over direct runs."
        ),
    ),
)


# The paper predicts that the local exponent of tau_b(N) falls to this slope at this side.
FAR_SIDE = 750
NEARLY_LIMITING_SLOPE = 1.545
_far = partial(Claim, figure="large_sizes", side=FAR_SIDE)
_check = partial(check, figure="large_sizes", value=1, precision=EXACT)
_far_slope = partial(_far, value=NEARLY_LIMITING_SLOPE, precision=0.0005, limit=1.5)
CLAIMS = by_id(
    _far("approximation_III_750", quantity="approximation III / estimate", value=1, precision=0.1),
    _far_slope("half_slope_750", quantity="ν at L = 750, by a fitted law"),
    _far("crossing_side", quantity="L at which ν = 1.545", value=FAR_SIDE, precision=FAR_SIDE / 10),
    _check("estimator_over_direct", quantity="τ_b, estimated / direct"),
    _check("estimator_gap", quantity="gap, estimated / direct"),
    _check("estimator_zone", quantity="τ_b, widest / narrowest torus"),
)
