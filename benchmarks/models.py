"""Other models and graphs, time limits and time series."""

import os
import re
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from itertools import count
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import opinion2d
from benchmarks import commands, engines
from benchmarks.turns import in_turns
from opinion2d.core.models import built_in
from opinion2d.core.process import Process
from opinion2d.core.topologies import Lattice, Network, Topology
from opinion2d.toolkit.graphs.topologies import topology

RUNS = 10_000
WHOLE_RUNS = (
    "--side 50 --r 1",
    "--side 48 --model bilinguals",
    "--side 48 --model majority",
    "--side 48 --M 3",
    "--graph erdos-renyi:3000,8 --graphs 1 --largest-component --model voter",
)
_UNITS = {"s": 1, "min": 60, "h": 3600}


def _whole(folder: str, arguments: str) -> dict[str, object]:
    """Measure a command without its start-up, after it has compiled."""
    command = f"simulate {arguments} --cores 1"
    commands.usage(folder, f"{command} --runs 600")
    start_up = commands.usage(folder, f"{command} --runs 1 --max-time 1")
    used = commands.usage(folder, f"{command} --runs {RUNS}")
    printed = re.findall(r"CPU time: (\S+) (\w+)", used.output)[0]
    return {
        "arguments": arguments,
        "seconds": used.cpu - start_up.cpu,
        "megabytes": used.megabytes,
        "estimate": float(printed[0]) * _UNITS[printed[1]],
    }


def whole_runs() -> pd.DataFrame:
    """Return the time and memory of whole ensembles, beside the estimate that is printed."""
    with tempfile.TemporaryDirectory() as folder:
        return pd.DataFrame([_whole(folder, arguments) for arguments in WHOLE_RUNS])


def _graph_tool(network: Network) -> float:
    """Return graph-tool's seconds per update, or NaN if GRAPH_TOOL_PYTHON lacks it."""
    script = Path(__file__).with_name("graph_tool_voter.py")
    with tempfile.NamedTemporaryFile(suffix=".npy") as edges:
        np.save(edges.name, network.edges)
        command = [os.environ.get("GRAPH_TOOL_PYTHON", sys.executable), str(script), edges.name]
        return float(subprocess.run(command, capture_output=True, check=False).stdout or "nan")


def _per_update(process: Process, **arguments: Any) -> float:
    start = time.process_time()
    runs = opinion2d.simulate(**arguments, cores=1)
    times = runs["end_time" if "end_time" in runs else "consensus_time"]
    return (time.process_time() - start) / process.steps(times.sum())


def voter_updates() -> pd.DataFrame:
    """Return the nanoseconds of an update, in the kernel and in a whole call of `simulate`."""
    rows = []
    graph = "regular:10000,4"
    places: list[tuple[str, Topology, dict[str, Any]]] = [
        ("100", Lattice.square(100), {"side": 100}),
        (graph, topology(graph, 1, False)[0], {"graph": graph, "graphs": 1}),
    ]
    for place, network, where in places:
        process = Process(built_in("voter"), network)
        call = partial(_per_update, process, **where, model="voter", runs=5000, max_time=1000)
        found = in_turns(
            3,
            graph_tool=partial(_graph_tool, process.network),
            kernel=partial(engines.sliced_update, process),
            simulate=call,
        )
        gains = {
            f"{name}_gain": found["graph_tool"] / found[name] for name in ("kernel", "simulate")
        }
        rows.append({"topology": place} | found | gains)
    return pd.DataFrame(rows)


def time_limit_slowdown() -> float:
    """Return the time of a step at L = 48 with a limit that no run meets, over that without.

    Each turn has a new seed, since the length of a shard's tail is a matter of luck.
    """
    process, seeds = Process(built_in("m-model", Fraction(1, 3)), Lattice.square(48)), count(1)

    def per_step(max_time: float | None) -> float:
        return _per_update(process, side=48, runs=3000, seed=next(seeds), max_time=max_time)

    found = in_turns(9, limited=partial(per_step, 1e9), unlimited=partial(per_step, None))
    return found["limited"] / found["unlimited"]


def series_slowdown() -> float:
    """Return the time of 10⁴ runs at L = 100 that are measured 40 times, over that unmeasured."""

    def seconds(call: Callable[..., object]) -> float:
        start = time.process_time()
        call(side=100, runs=RUNS, cores=1)
        return time.process_time() - start

    observed = partial(opinion2d.trajectories, np.linspace(25, 1000, 40))
    with warnings.catch_warnings(action="ignore"):
        found = in_turns(
            3,
            observed=partial(seconds, observed),
            at_the_end=partial(seconds, partial(opinion2d.trajectories, 1000)),
            simulate=partial(seconds, partial(opinion2d.simulate, max_time=1000)),
        )
    return found["observed"] / min(found["at_the_end"], found["simulate"])


def small_sample_milliseconds() -> float:
    """Return the cost of each time in a series of 256 noisy runs at L = 8, a unit of time apart."""

    def seconds(times: int) -> float:
        start = time.process_time()
        opinion2d.trajectories(range(times), side=8, noise=0.1, runs=256, cores=1)
        return (time.process_time() - start) / times

    return in_turns(3, sample=partial(seconds, 1000))["sample"] / 1e6


def limits() -> pd.DataFrame:
    """Return the costs of a time limit and of measuring."""
    costs = {
        "time_limit": time_limit_slowdown(),
        "series": series_slowdown(),
        "small_sample_ms": small_sample_milliseconds(),
    }
    return pd.DataFrame([costs])
