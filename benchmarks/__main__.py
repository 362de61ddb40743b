"""Measure every method side by side, in CPU time. Run nothing else meanwhile."""

from collections.abc import Callable
from enum import StrEnum
from fractions import Fraction
from functools import partial
from itertools import starmap
from pathlib import Path
from typing import Annotated

import pandas as pd
import typer

from benchmarks import baselines, commands, cores, engines, errors, models, plot
from benchmarks.turns import in_turns

SIDES = (10, 30, 100, 300, 1000)
RATIOS = tuple(map(Fraction, ("1e-4", "1e-2", "1/3", "1", "100")))
# Every side at the paper's r, and every r at its side.
POINTS = sorted({(side, Fraction(1, 3)) for side in SIDES} | {(100, r) for r in RATIOS})
RESULTS = Path(__file__).with_name("results")


class Part(StrEnum):
    """The benchmarks, each of which writes the table of its name."""

    KERNELS = "kernels"
    MODELS = "models"
    VOTER = "voter"
    LIMITS = "limits"
    ORDER = "order"
    READING = "reading"
    CORES = "cores"
    ERRORS = "errors"


def _kernels(side: int, r: Fraction) -> dict[str, float]:
    """Return each method's nanoseconds per pair update of one run."""
    slow = {"mesa": baselines.with_mesa, "numba": baselines.plain_numba}
    found = {name: 1e9 * measure(side, float(r)) for name, measure in slow.items()} | in_turns(
        c=partial(baselines.plain_c, side, float(r)),
        reference=partial(engines.one_run_kernel, "reference", side, r),
        events=partial(engines.one_run_kernel, "events", side, r),
        sliced=partial(engines.sliced_kernel, side, r),
    )
    return {"side": side, "r": float(r), **found, "c_over_sliced": found["c"] / found["sliced"]}


def main(
    parts: Annotated[list[Part] | None, typer.Argument(help="By default, all but errors.")] = None,
    out: Annotated[Path, typer.Option(help="Folder for the tables.")] = RESULTS,
) -> None:
    """Measure the figures of docs/performance.md."""
    makers: dict[Part, Callable[[], pd.DataFrame]] = {
        Part.KERNELS: lambda: pd.DataFrame(starmap(_kernels, POINTS)),
        Part.MODELS: models.whole_runs,
        Part.VOTER: models.voter_updates,
        Part.LIMITS: models.limits,
        Part.ORDER: commands.sweep_order,
        Part.READING: commands.reading_graphs,
        Part.CORES: cores.simulation_times,
        Part.ERRORS: errors.variance_ratios,
    }
    out.mkdir(parents=True, exist_ok=True)
    for part in parts or [part for part in Part if part is not Part.ERRORS]:
        table = makers[part]()
        table.to_csv(out / f"{part}.csv", index=False, float_format="%.4g")
        print(f"\n{part}\n{table.to_string(index=False, float_format='{:.3g}'.format)}", flush=True)
        if part is Part.KERNELS:
            plot.draw(table, out / "kernels.png")


if __name__ == "__main__":
    typer.run(main)
