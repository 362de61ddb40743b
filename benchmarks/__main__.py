"""Measure every method side by side, in CPU time. Run nothing else meanwhile."""

from collections.abc import Callable
from enum import StrEnum
from fractions import Fraction
from functools import partial
from itertools import product, starmap
from pathlib import Path
from typing import Annotated

import pandas as pd
import typer

from benchmarks import baselines, commands, cores, engines, errors, models, plot
from benchmarks.turns import in_turns
from opinion2d.pipeline.locations import ROOT

SIDES = (10, 30, 100, 300, 1000)
RATIOS = tuple(map(Fraction, ("1e-4", "1e-2", "1/3", "1", "100")))
PAPERS_POINT = (100, Fraction(1, 3))
# Every side at the paper's r, and every r at its side.
POINTS = sorted({(side, PAPERS_POINT[1]) for side in SIDES} | {(100, r) for r in RATIOS})
SINGLE_ENGINES = ["reference", "events", "sliced"]


class Part(StrEnum):
    KERNELS = "kernels"
    ENSEMBLES = "ensembles"
    COMMANDS = "commands"
    CORES = "cores"
    MODELS = "models"
    VOTER = "voter"
    LIMITS = "limits"
    ERRORS = "errors"


def _kernels(side: int, r: Fraction) -> dict[str, float]:
    slow = {"mesa": baselines.with_mesa, "numba": baselines.plain_numba}
    found = {name: 1e9 * measure(side, float(r)) for name, measure in slow.items()} | in_turns(
        c=partial(baselines.plain_c, side, float(r)),
        reference=partial(engines.one_run_kernel, "reference", side, r),
        events=partial(engines.one_run_kernel, "events", side, r),
        sliced=partial(engines.sliced_kernel, side, r),
    )
    return {"side": side, "r": float(r), **found, "c_over_sliced": found["c"] / found["sliced"]}


def _ensemble(side: int, r: Fraction, many: bool) -> dict[str, float]:
    runs = min(1000, 2**27 // side**2) if many else engines.FEW_RUNS
    whole = engines.is_affordable(side, r, runs)
    found = in_turns(
        c=partial(baselines.plain_c, side, float(r), "random" if whole else "stripes"),
        **{
            name: partial(engines.ensemble, name, side, r, runs)
            for name in [*SINGLE_ENGINES, "auto"]
        },
    )
    ratio = found["auto"] / min(found[name] for name in SINGLE_ENGINES)
    where = {"side": side, "r": float(r), "runs": runs, "to_consensus": whole}
    return where | found | {"auto_over_best": ratio}


def _ensembles(points: list[tuple[int, Fraction]]) -> pd.DataFrame:
    for name, runs in product(["auto", *SINGLE_ENGINES], (100, 200, 500)):
        engines.compile_kernels(name, runs)
    return pd.DataFrame(_ensemble(side, r, many) for side, r in points for many in (False, True))


def main(
    parts: Annotated[list[Part] | None, typer.Argument(help="By default, all but cores.")] = None,
    out: Annotated[Path, typer.Option(help="Folder for the tables.")] = ROOT / "benchmarks/results",
    quick: Annotated[bool, typer.Option(help="One L and r, and a small side.")] = False,
    paper_run: Annotated[Path, typer.Option(help="For cores: where the paper was made.")] = ROOT,
) -> None:
    """Kernels and ensembles are in nanoseconds per pair update of one run."""
    points = [PAPERS_POINT] if quick else POINTS
    makers: dict[Part, Callable[[], pd.DataFrame]] = {
        Part.KERNELS: lambda: pd.DataFrame(starmap(_kernels, points)),
        Part.ENSEMBLES: lambda: _ensembles(points),
        Part.COMMANDS: lambda: pd.DataFrame(
            list(commands.measure(30 if quick else 80, {r for _, r in points}).items()),
            columns=["measure", "value"],
        ),
        Part.CORES: lambda: cores.simulation_times(paper_run),
        Part.MODELS: models.whole_runs,
        Part.VOTER: models.voter_updates,
        Part.LIMITS: lambda: pd.DataFrame(
            {"time_limit": [models.time_limit_slowdown()], "series": [models.series_slowdown()]}
        ),
        Part.ERRORS: lambda: errors.variance_ratios(100 if quick else 1600),
    }
    out.mkdir(parents=True, exist_ok=True)
    for part in parts or [part for part in Part if part is not Part.CORES]:
        table = makers[part]()
        table.to_csv(out / f"{part}.csv", index=False, float_format="%.4g")
        print(f"\n{part}\n{table.to_string(index=False, float_format='{:.3g}'.format)}", flush=True)
        if part is Part.KERNELS:
            plot.draw(table, out / "kernels.png")


if __name__ == "__main__":
    typer.run(main)
