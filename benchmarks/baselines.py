"""The model as one would first write it: in C, in numba on np.random, and in Mesa.

Each function returns CPU seconds per pair update.
"""

import os
import subprocess
import tempfile
import time
from functools import cache
from pathlib import Path
from typing import Any

import numba
import numpy as np

from opinion2d.core.arrays import States

_njit: Any = numba.njit
_BUILD = tempfile.TemporaryDirectory()


@cache
def c_program() -> Path:
    program, source = Path(_BUILD.name) / "plain", Path(__file__).with_name("plain.c")
    compiler = os.environ.get("CC", "cc")
    subprocess.run([compiler, "-O3", "-march=native", "-o", program, source], check=True)
    return program


def plain_c(side: int, r: float, steps: int = 10_000_000) -> float:
    arguments = [str(word) for word in (c_program(), side, r, steps, "stripes")]
    return float(subprocess.check_output(arguments).split()[0]) / steps


def meet(a: int, b: int, p: float, chance: float, coin: float) -> tuple[int, int]:
    if a * b > 0:
        return (2 * a // abs(a), 2 * a // abs(a)) if chance < p else (a, b)
    if chance < p:
        return a, b
    if a * b == -1:
        return (a, a) if coin < 0.5 else (b, b)
    return (a // 2 if abs(a) == 2 else -a), (b // 2 if abs(b) == 2 else -b)


_compiled_meet = _njit(meet)


def _loop(grid: States, p: float, steps: int) -> None:
    side = len(grid)
    for _ in range(steps):
        y, x = np.random.randint(side), np.random.randint(side)
        v, u = ((y + 1) % side, x) if np.random.random() < 0.5 else (y, (x + 1) % side)
        chance, coin = np.random.random(), np.random.random()
        grid[y, x], grid[v, u] = _compiled_meet(grid[y, x], grid[v, u], p, chance, coin)


_compiled_loop = _njit(_loop)


def plain_numba(side: int, r: float, steps: int = 1_000_000) -> float:
    grid = np.tile(np.where(np.arange(side) < side // 2, 2, -2), (side, 1)).astype(np.int8)
    _compiled_loop(grid, r / (1 + r), 1)
    start = time.process_time()
    _compiled_loop(grid, r / (1 + r), steps)
    return (time.process_time() - start) / steps


def with_mesa(side: int, r: float, steps: int = 30_000) -> float:
    """NaN without Mesa, and above a side of 100, where building its agents is slow."""
    try:
        from mesa import Model
        from mesa.discrete_space import FixedAgent, OrthogonalVonNeumannGrid
    except ImportError:
        return np.nan
    if side > 100:
        return np.nan
    model = Model(seed=1)
    grid = OrthogonalVonNeumannGrid((side, side), torus=True, random=model.random)
    agents = []
    for cell in grid.all_cells:
        agents.append(agent := FixedAgent(model))
        agent.cell, agent.opinion = cell, 2 if 2 * cell.coordinate[1] < side else -2
        _ = cell.neighborhood  # built on first use, which is not the step's cost

    random, start = model.random, time.process_time()
    for _ in range(steps):
        one = random.choice(agents)
        other = one.cell.neighborhood.select_random_agent()
        dice = random.random(), random.random()
        one.opinion, other.opinion = meet(one.opinion, other.opinion, r / (1 + r), *dice)
    return (time.process_time() - start) / steps
