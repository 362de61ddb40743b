"""The models' steps, written from their rules in words. Nothing here uses the package.

Each yields (probability, {node: new opinion}) for a state on a networkx graph.
"""

from itertools import combinations

import numpy as np

R = 0.5


def chain_step(opinion, direction, extreme):
    chain = [k for k in range(-extreme, extreme + 1) if k]
    return chain[int(np.clip(chain.index(opinion) + direction, 0, len(chain) - 1))]


def m_model(graph, state, extreme):
    p, each = R / (1 + R), 1 / graph.number_of_edges()
    for i, j in graph.edges:
        a, b = state[i], state[j]
        if a * b == -1:
            yield from ((each * (1 - p) / 2, change) for change in ({i: b}, {j: a}))
        else:
            moved = {i: chain_step(a, np.sign(b), extreme), j: chain_step(b, np.sign(a), extreme)}
            yield each * (p if a * b > 0 else 1 - p), moved


def node_model(name, graph, state):
    for i, own in enumerate(state):
        heard = [state[j] for j in graph[i]]
        share, each = {k: heard.count(k) / len(heard) for k in range(-2, 3)}, 1 / len(state)
        if name == "bilinguals" and own:
            yield each * share[-own] / 2, {i: 0}
        elif name == "bilinguals":
            yield from ((each * (1 - share[-k]) / 2, {i: k}) for k in (-1, 1))
        elif name == "ising":
            yield each * {-1: 1, 0: 0.5, 1: 0}[np.sign(own * sum(heard))], {i: -own}
        elif name == "majority":
            for pair in (pairs := list(combinations(graph[i], 2))):
                winner = np.sign(own + sum(state[j] for j in pair))
                yield each / len(pairs), dict.fromkeys((i, *pair), winner)
        else:
            yield from ((each / len(heard), {i: on_hearing(name, own, k)}) for k in heard)


def on_hearing(name, own, other):
    if name == "voter":
        return other
    if name == "intermediate-voter":
        return chain_step(own, np.sign(other), 2)
    if own * other > 0:
        return max(own, other, key=abs)
    if abs(own) == 2:
        return np.sign(own)
    return np.sign(other) * (2 if name.endswith("extremal") else 1)


FOUR = (-2, -1, 1, 2)
MODELS = {  # opinions, and the nodes that a step updates
    "voter": ((-1, 1), 1),
    "bilinguals": ((-1, 0, 1), 1),
    "confident-voter": (FOUR, 1),
    "confident-voter-extremal": (FOUR, 1),
    "intermediate-voter": (FOUR, 1),
    "majority": ((-1, 1), 3),
    "ising": ((-1, 1), 1),
}
