"""The M-model of Velásquez-Rojas and Vazquez (2018), in plain Python.

It needs nothing but the standard library, and the tests hold every engine to its distribution.
Try it with: python examples/m_model.py
"""

import random
from statistics import mean, stdev

OPINIONS = (-2, -1, 1, 2)  # moderates are -1 and 1, and extremists -2 and 2


def interact(a: int, b: int, p: float, rng: random.Random) -> tuple[int, int]:
    """Return the opinions of two neighbours after they meet."""
    if a * b > 0:
        if rng.random() < p:  # persuasion: both become extremists
            return (2, 2) if a > 0 else (-2, -2)
    elif rng.random() < 1 - p:  # compromise: each takes a step towards the other
        if abs(a) == abs(b) == 1:  # they would just swap, so only one gives way
            winner = rng.choice((a, b))
            return winner, winner
        return towards_the_other_side(a), towards_the_other_side(b)
    return a, b


def towards_the_other_side(opinion: int) -> int:
    return {2: 1, 1: -1, -1: 1, -2: -1}[opinion]


def run_to_consensus(side: int, r: float, rng: random.Random) -> tuple[float, int]:
    """Run a periodic lattice from a random start. Return the consensus time and the winner."""
    p = r / (1 + r)
    nodes = side * side
    sites = [(y, x) for y in range(side) for x in range(side)]
    opinion = {site: rng.choice(OPINIONS) for site in sites}
    total = sum(opinion.values())
    steps = 0
    while abs(total) < 2 * nodes:  # until all are extremists of one sign
        y, x = i = rng.choice(sites)
        dy, dx = rng.choice(((0, 1), (1, 0), (0, -1), (-1, 0)))
        j = (y + dy) % side, (x + dx) % side
        total -= opinion[i] + opinion[j]
        opinion[i], opinion[j] = interact(opinion[i], opinion[j], p, rng)
        total += opinion[i] + opinion[j]
        steps += 1
    return steps * 2 / nodes, total // nodes


if __name__ == "__main__":
    generator = random.Random(1)
    times = [run_to_consensus(10, 1 / 3, generator)[0] for _ in range(100)]
    print(f"Consensus time at L = 10: {mean(times):.0f} +- {stdev(times) / len(times) ** 0.5:.0f}")
