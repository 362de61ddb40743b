"""What the replicas of a batch may share, and how many of them there may be.

Each replica has the exact distribution, but shared draws correlate them. With a correlation c, the
mean of n replicas has 1 + n c times the variance of n independent runs. The limits here keep that
within a few per cent of 1. The evidence is benchmarks/results/errors.csv.
"""

import math
from fractions import Fraction
from functools import lru_cache
from itertools import product

from opinion2d.core.model import M_MODEL, Model
from opinion2d.core.moves import Move, by_pair, total
from opinion2d.core.process import Process
from opinion2d.core.topologies import Lattice
from opinion2d.engines.multispin.circuit import Draw, circuit_of, ordered_moves

WIDTHS = (128, 256, 512)  # of a word, in bits
WIDEST_WORD = WIDTHS[-1]

_SUREST_MOVE = Fraction(3, 4)  # that still lets replicas on one bond go separate ways
_EXCESS_VARIANCE = 0.03
_NODES_CUBED_PER_REPLICA = 120_000
_CHANCE_IN_BONDS = 5  # times p q: the part of a run's randomness that lies in the bonds
_HARDENING_SPREAD = 1.3  # over p: near pi/sqrt(6), the spread of the longest of many waits
_MASK_CORRELATION = 1.2  # times ln N/N, between replicas that share all their masks
_MOST_WIRES = 1200  # a larger circuit takes over ten seconds to compile


def word_width(runs: int) -> int:
    """Return the narrowest word that holds these runs, or else the widest."""
    return next((width for width in WIDTHS if runs <= width), WIDEST_WORD)


def draw_of(process: Process) -> Draw:
    """Return what the replicas share in a step.

    Voters that shared both nodes of a bond would copy along the same paths, and end together.
    """
    model = process.model
    if isinstance(process.topology, Lattice) and can_share_bond(model):
        return Draw.BOND
    draws = {"edge": Draw.EDGE_STAR, "node": Draw.NODE_STAR, "majority": Draw.TWO_PAIRS}
    return draws.get(model.update, Draw.NODE)


def useful_share(process: Process) -> Fraction:
    """Return the share of steps that a batch makes, with all probabilities divided by it.

    A step whose random number lies above the total of every pair changes nothing, wherever it
    falls, and so can be left out. This is uniformization of the Markov chain.
    """
    if draw_of(process) is not Draw.BOND or process.model.spontaneous:
        return Fraction(1)
    return _fraction_to_keep(process.model)


@lru_cache(256)
def can_share_bond(model: Model) -> bool:
    """Return whether the moves are unsure enough for replicas on one bond to go separate ways."""
    if model.names or not model.moves:
        return False
    likeliest = max(move.probability.value for move in model.moves)
    return model.name == M_MODEL or 0 < likeliest <= _SUREST_MOVE


@lru_cache(256)
def _fraction_to_keep(model: Model) -> Fraction:
    """Return the fraction of steps to keep, so that no move becomes surer than 3/4."""
    largest_total = max(total(moves).value for moves in by_pair(model.moves).values())
    if model.name == M_MODEL:
        # Here it is measured to be enough that the rarer of persuasion and compromise stays unsure.
        must_stay_unsure = min(model.r, Fraction(1)) / (1 + model.r)
    else:
        must_stay_unsure = max(move.probability.value for move in model.moves)
    return max(largest_total, must_stay_unsure / _SUREST_MOVE)


def most_replicas(process: Process) -> int:
    """Return the most replicas in a batch, or 0 if multispin coding cannot run this process.

    For all but the paper's model on a square lattice, `shards.pilot` may lower this number.
    """
    if process.on_counts or process.network.least_degree == 0:
        return 0
    draw = draw_of(process)
    circuit, _ = circuit_of(process.model, draw)
    if len(circuit.wires) > _MOST_WIRES:
        return 0
    if draw is not Draw.BOND:
        return WIDEST_WORD
    r = float(process.model.r)
    in_bonds = min(1.0, _CHANCE_IN_BONDS * r / (1 + r) ** 2)
    replicas = int(process.nodes**3 / _NODES_CUBED_PER_REPLICA / in_bonds)
    return max(1, min(WIDEST_WORD, replicas))


def fresh_bits(process: Process, width: int) -> int:
    """Return how many new random bits each mask needs in a step; it may use the others again.

    Shared masks matter where the wait for the last moderates decides when a run ends.
    """
    model, nodes = process.model, process.nodes
    if draw_of(process) is not Draw.BOND or model.spontaneous or _masks_favour_a_sign(model):
        return width
    spread = _HARDENING_SPREAD / _slowest_hardening(model)
    coarsening_time = nodes / 2  # at least
    hardening_share = (spread / (spread + coarsening_time)) ** 2
    correlation = _MASK_CORRELATION * math.log(nodes) / nodes * hardening_share
    return math.ceil(width / (1 + _EXCESS_VARIANCE / correlation))


@lru_cache(256)
def _masks_favour_a_sign(model: Model) -> bool:
    """Return whether some bit of a mask does other things to one side than to the other.

    A chance surplus of such bits would act on all replicas that share them as one external field,
    and so push them to the same winner.
    """

    def with_signs_changed(move: Move) -> Move:
        (a, b), (new_a, new_b) = move.before, move.after
        return Move((-a, -b), (-new_a, -new_b), move.probability)

    moves = ordered_moves(model)
    return any(
        list(map(with_signs_changed, moves.get((a, b), []))) != moves.get((-a, -b), [])
        for a, b in product(model.opinions, repeat=2)
    )


@lru_cache(256)
def _slowest_hardening(model: Model) -> float:
    """Return the least probability of a move between allies, which is p in the paper's model."""
    allied = (move for move in model.moves if move.before[0] * move.before[1] >= 0)
    probabilities = (total(moves).value for moves in by_pair(allied).values())
    return float(min(filter(None, probabilities), default=1))
