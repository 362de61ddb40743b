"""Markov chains solved outright. Nothing here uses the package."""

from functools import cache
from itertools import permutations, product

import numpy as np

OPINIONS = (-2, -1, 1, 2)

# The paper's rule for all 16 ordered pairs: new pair, and its probability as (times p, times q).
RULE = {
    (2, 2): {},
    (-2, -2): {},
    (1, 1): {(2, 2): (1, 0)},
    (1, 2): {(2, 2): (1, 0)},
    (2, 1): {(2, 2): (1, 0)},
    (-1, -1): {(-2, -2): (1, 0)},
    (-1, -2): {(-2, -2): (1, 0)},
    (-2, -1): {(-2, -2): (1, 0)},
    (2, -2): {(1, -1): (0, 1)},
    (-2, 2): {(-1, 1): (0, 1)},
    (2, -1): {(1, 1): (0, 1)},
    (-1, 2): {(1, 1): (0, 1)},
    (1, -2): {(-1, -1): (0, 1)},
    (-2, 1): {(-1, -1): (0, 1)},
    (1, -1): {(1, 1): (0, 0.5), (-1, -1): (0, 0.5)},
    (-1, 1): {(1, 1): (0, 0.5), (-1, -1): (0, 0.5)},
}


def rule_at(r):
    p = r / (1 + r)
    return {
        pair: {new: of_p * p + of_q * (1 - p) for new, (of_p, of_q) in options.items()}
        for pair, options in RULE.items()
    }


@cache
def _three_by_three():
    """The 4^9 states, lumped by the symmetries of the torus and the exchange of signs."""
    powers = 4 ** np.arange(9)
    digits = np.arange(4**9)[:, np.newaxis] // powers % 4
    least, weighted = np.arange(4**9, dtype=float), digits.astype(float)
    for rows, columns in product(permutations(range(3)), repeat=2):
        places = powers.reshape(3, 3)[np.ix_(rows, columns)]
        for image in (weighted @ places.ravel(), weighted @ places.T.ravel()):
            least = np.minimum(least, np.minimum(image, 4**9 - 1 - image))
    codes, lump, sizes = np.unique(least.astype(int), return_inverse=True, return_counts=True)

    moves = np.zeros((2, len(codes), len(codes)))  # the parts that go with p and with q
    bonds = [(n, m) for n in range(9) for m in (n // 3 * 3 + (n + 1) % 3, (n + 3) % 9)]
    for n, code in enumerate(codes):
        for i, j in bonds:
            before = digits[code, i], digits[code, j]
            for new, odds in RULE[OPINIONS[before[0]], OPINIONS[before[1]]].items():
                shift = (OPINIONS.index(new[0]) - before[0]) * powers[i]
                shift += (OPINIONS.index(new[1]) - before[1]) * powers[j]
                moves[:, n, lump[code + shift]] += np.array(odds) / len(bonds)
    return moves, sizes / 4**9


@cache
def consensus_time_3x3(r):
    (with_p, with_q), start = _three_by_three()
    moves = (r * with_p + with_q) / (1 + r)
    generator = (np.diag(moves.sum(axis=1)) - moves)[1:, 1:]  # lump 0 is consensus
    return start[1:] @ np.linalg.solve(generator, np.full(len(generator), 2 / 9))


def absorption(opinions, nodes, moves):
    """From a uniform start: the odds of ending in agreement, and the mean steps until frozen.

    `moves(state)` yields (probability, {node: new opinion}).
    """
    states = list(product(opinions, repeat=nodes))
    index, flow = {state: n for n, state in enumerate(states)}, np.zeros((len(states),) * 2)
    for state in states:
        for probability, changes in moves(state):
            after = tuple(changes.get(node, old) for node, old in enumerate(state))
            flow[index[state], index[after]] += probability * (after != state)
    live, agreed = flow.any(axis=1), np.array([len(set(state)) == 1 for state in states])
    generator = (np.diag(flow.sum(axis=1)) - flow)[np.ix_(live, live)]
    wins = np.linalg.solve(generator, flow[live] @ (agreed & ~live))
    steps = np.linalg.solve(generator, np.ones(live.sum()))
    return (wins.sum() + (agreed & ~live).sum()) / len(states), steps.sum() / len(states)


def after(steps, start, moves):
    """The exact distribution of the state."""
    distribution = {tuple(start): 1.0}
    for _ in range(steps):
        earlier, distribution = distribution, dict(distribution)
        for state, weight in earlier.items():
            for odds, changes in moves(state):
                new = tuple(changes.get(node, old) for node, old in enumerate(state))
                distribution[state] -= weight * odds
                distribution[new] = distribution.get(new, 0) + weight * odds
    return {state: weight for state, weight in distribution.items() if weight > 1e-15}
