"""The command line."""

import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, NoReturn

import typer

import opinion2d
from opinion2d.pipeline import exits
from opinion2d.pipeline.locations import DEFAULT_CONFIG, SNAKEFILE, WORKFLOW
from opinion2d.reading import inputs
from opinion2d.reading.inputs import InputError
from opinion2d.shards.saving import atomic_write, check_writable, write_text

if TYPE_CHECKING:
    import pandas as pd

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False)


@app.callback(invoke_without_command=True)
def _root(
    context: typer.Context,
    version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
) -> None:
    """Opinion dynamics in two dimensions: simulate the model, or reproduce the paper."""
    if version or context.invoked_subcommand is None:
        print(opinion2d.__version__ if version else context.get_help())
        raise typer.Exit


def _option(*names: str, metavar: str, help: str) -> Any:
    return typer.Option(*names, metavar=metavar, help=help)


# Numbers arrive as text, and are read by the same code as those of the config and of Python calls.
_SIDE = _option(metavar="L", help="The lattice has L x L sites.")
Ratio = Annotated[str, _option("--r", metavar="RATIO", help="p/q, as in 1/3 or 1e-3.")]
Seed = Annotated[str, _option(metavar="N", help="Same seed, same result.")]
_MODELS = f"{', '.join(inputs.MODEL_NAMES)}, or a YAML file with a pair rule."
_GRAPHS = (
    "In place of the lattice: complete:N, erdos-renyi:N,K, barabasi-albert:N,K, "
    "watts-strogatz:N,K,P, regular:N,K, or a file."
)
_FORMAT = _option(metavar="NAME", help="Of the graph file, as in edgelist, adjlist or matrix.")
_COLUMNS = _option(metavar="A,B", help="The two ends of an edge, by header or number from 1.")


@app.command()
def simulate(
    side: Annotated[str | None, _SIDE] = None,
    r: Ratio = "1/3",
    runs: Annotated[str, _option(metavar="N", help="Number of runs.")] = "1000",
    seed: Seed = "1",
    out: Annotated[Path | None, typer.Option(help="CSV file, with a row a run.")] = None,
    start: Annotated[str, typer.Option(help="random or stripes.")] = "random",
    engine: Annotated[str, typer.Option(help="auto, reference, sliced or events.")] = "auto",
    cores: Annotated[str | None, _option(metavar="N", help="By default, all.")] = None,
    extreme: Annotated[str, _option("--M", metavar="M", help="The most extreme opinion.")] = "2",
    model: Annotated[str, typer.Option(help=_MODELS)] = "m-model",
    graph: Annotated[str | None, typer.Option(help=_GRAPHS)] = None,
    format: Annotated[str | None, _FORMAT] = None,
    columns: Annotated[str | None, _COLUMNS] = None,
    largest_component: Annotated[
        bool, typer.Option("--largest-component", help="Of a disconnected graph.")
    ] = False,
    max_time: Annotated[str | None, _option(metavar="T", help="Stop each run then.")] = None,
) -> None:
    """Run a model to consensus, and print a summary."""
    if out:
        check_writable(out := out.expanduser())
        if any(
            given and Path(given).expanduser().resolve() == out.resolve()
            for given in (graph, model)
        ):
            raise InputError(f"--out {out} would overwrite an input: name another file")
    table = opinion2d.simulate(
        side,
        r,
        runs,
        seed,
        start=start,
        engine=engine,
        cores=cores,
        progress=True,
        M=extreme,
        model=model,
        graph=graph,
        format=format,
        columns=columns,
        largest_component=largest_component,
        max_time=max_time,
    )
    try:
        if out:
            with atomic_write(out) as file:
                table.to_csv(file, index=False, lineterminator="\n")
    finally:
        has_signs = table["winner"].dtype.kind == "i"  # a user's own states have none
        _print_numbers(_summary(table, with_stripes=graph is None and has_signs))


def _print_numbers(text: str) -> None:
    from opinion2d.stats.wording import in_ascii

    try:
        print(text)
    except UnicodeEncodeError:
        print(in_ascii(text))


def _summary(table: "pd.DataFrame", with_stripes: bool) -> str:
    from opinion2d.stats.wording import with_error

    numbers = table.filter(["consensus_time", "breaking_time", "breaking_gap"])
    rows = {name.replace("_", " "): numbers[name].dropna() for name in numbers.columns}
    if with_stripes:
        rows["share with stripes"] = (stripes := table["stripes"].dropna()) != "none"
        rows |= {f"  {kind}": stripes == kind for kind in ("straight", "diagonal")}
    lines = [*table.attrs.get("graph", []), f"{'runs':<20}{len(table)}"]
    for name, row in rows.items():
        lines.append(f"{name:<20}{with_error(row.mean(), row.std() / max(len(row), 1) ** 0.5)}")
    if "outcome" in table:
        others = table["outcome"][table["outcome"] != "consensus"].value_counts()
        lines += [f"{name:<20}{n} runs, not in the consensus time" for name, n in others.items()]
    return "\n".join(lines)


@app.command()
def animate(
    side: Annotated[str, _SIDE] = "64",
    r: Ratio = "1/3",
    seed: Seed = "1",
    out: Annotated[Path, typer.Option(help="GIF file.")] = Path("run.gif"),
    stripes: Annotated[str, typer.Option(help="straight, diagonal, none or any.")] = "straight",
) -> None:
    """Film the first run that forms the wanted stripes, from its random start to consensus."""
    from opinion2d.core.model.models import m_model
    from opinion2d.core.model.topologies import Lattice
    from opinion2d.core.observables.winding import STRIPE_TYPES
    from opinion2d.shards.ensembles import Ensemble
    from opinion2d.shards.progress import duration
    from opinion2d.studies.densities.single_run import SingleRun

    wanted = inputs.choice("stripes", stripes, (*STRIPE_TYPES, "any"))
    size = inputs.whole_number("side", side, inputs.SIDES)
    number = inputs.whole_number("seed", seed, inputs.SEEDS)
    model = m_model(inputs.ratio("r", r))
    ensemble = Ensemble(experiment := SingleRun(wanted), model, Lattice.square(size), 1, number)
    check_writable(out := out.expanduser())
    print(f"Estimated CPU time: {duration(experiment.seconds(ensemble))}", file=sys.stderr)
    from opinion2d.drawing import animation

    frames = animation.film(ensemble, wanted)
    animation.write(frames, size, out)
    print(f"Wrote {out}: {len(frames)} frames, with consensus at t = {frames[-1].time:.0f}")


@app.command(context_settings={"allow_extra_args": True, "ignore_unknown_options": True})
def reproduce(context: typer.Context) -> None:
    """Run the workflow here. Arguments go to Snakemake, as in: --cores 2 figures/fig5.pdf

    A config.yaml in this folder is used. `--profile slurm` selects the SLURM profile.
    """
    arguments = [
        word
        for argument in context.args
        for word in (argument.split("=", 1) if argument.startswith("--profile=") else [argument])
    ]
    for n, word in enumerate(arguments[1:], start=1):
        packaged = WORKFLOW / "profiles" / Path(word).name
        if arguments[n - 1] == "--profile" and not Path(word).exists() and packaged.is_dir():
            arguments[n] = str(packaged)
    # Snakemake looks for its solver and for itself on PATH.
    os.environ["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), *os.get_exec_path()])
    command = [sys.executable, "-m", "snakemake", "--snakefile", str(SNAKEFILE), *arguments]
    os.execv(sys.executable, command)


@app.command()
def init(path: Annotated[Path, typer.Argument(help="Where to.")] = Path("config.yaml")) -> None:
    """Write the commented default config, to edit."""
    if path.exists():
        raise InputError(f"{path} exists already: remove it, or name another file")
    write_text(path, DEFAULT_CONFIG.read_text(encoding="utf-8"))
    option = "" if path == Path("config.yaml") else f" --configfile {path}"
    print(f"Wrote {path}. Edit it, then run: opinion2d reproduce{option} --cores all")


def main() -> NoReturn:
    exits.run(app)
