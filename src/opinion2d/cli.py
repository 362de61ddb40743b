"""The command line."""

import os
import sys
from pathlib import Path
from typing import Annotated, Any, NoReturn

import typer

import opinion2d
from opinion2d.errors import InputError
from opinion2d.pipeline import exits, export
from opinion2d.pipeline.locations import DEFAULT_CONFIG, SNAKEFILE, WORKFLOW
from opinion2d.reading import inputs
from opinion2d.shards.saving import check_writable, write_text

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
Ratio = Annotated[str, _option("--r", metavar="RATIO", help="p/q, as in 1/3 or 1e-3.")]
Seed = Annotated[str, _option(metavar="N", help="Same seed, same result.")]
Side = Annotated[str | None, _option(metavar="L", help="L x L sites, or as in 40x80.")]
Runs = Annotated[str, _option(metavar="N", help="Number of runs.")]
Out = Annotated[Path | None, typer.Option(help="For the table: .csv, .tsv, .json or .xlsx.")]
Start = Annotated[str, typer.Option(help="random, stripes, or a file of opinions.")]
Shares = Annotated[str | None, typer.Option(help="Odds in a random start, as in 1=3,-1=1.")]
Zealots = Annotated[str | None, typer.Option(help="As in ant=2,bee=-2, as in 3,4=2, or a file.")]
Noise = Annotated[str, _option(metavar="P", help="The share of steps that redraw an opinion.")]
Engine = Annotated[str, typer.Option(help="auto, reference, sliced or events.")]
Cores = Annotated[str | None, _option(metavar="N", help="By default, all.")]
Extreme = Annotated[str, _option("--M", metavar="M", help="The most extreme opinion.")]
_MODELS = f"{', '.join(inputs.MODEL_NAMES)}, or a YAML file with a rule."
Model = Annotated[str, typer.Option(help=_MODELS)]
_GRAPHS = (
    "In place of the lattice: complete:N, erdos-renyi:N,K, barabasi-albert:N,K, "
    "watts-strogatz:N,K,P, regular:N,K, or a file."
)
Graph = Annotated[str | None, typer.Option(help=_GRAPHS)]
_FORMAT = _option(metavar="NAME", help="Of the graph file, as in edgelist, adjlist or matrix.")
_COLUMNS = _option(metavar="A,B", help="The two ends of an edge, by header or number from 1.")
Largest = Annotated[bool, typer.Option("--largest-component", help="Of a disconnected graph.")]
MaxTime = Annotated[str | None, _option(metavar="T", help="Stop each run then.")]
_TIMES = "As in 0,1,10 or first:last:step. By default, logarithmic up to --max-time."
_OUTPUTS, _INPUTS = ("out", "means", "plot"), ("graph", "model", "start", "zealots")


@app.command()
def simulate(
    side: Side = None,
    r: Ratio = "1/3",
    runs: Runs = "1000",
    seed: Seed = "1",
    out: Out = None,
    start: Start = "random",
    shares: Shares = None,
    zealots: Zealots = None,
    noise: Noise = "0",
    engine: Engine = "auto",
    cores: Cores = None,
    M: Extreme = "2",
    model: Model = "m-model",
    graph: Graph = None,
    format: Annotated[str | None, _FORMAT] = None,
    columns: Annotated[str | None, _COLUMNS] = None,
    largest_component: Largest = False,
    max_time: MaxTime = None,
) -> None:
    """Run a model to consensus, and print a summary."""
    arguments, files = _sorted_out(locals(), rows_per_run=1)
    table = opinion2d.simulate(**arguments, progress=True)
    from opinion2d.stats import summary

    try:
        if out:
            export.write(files["out"], table)
    finally:
        _print_numbers(summary.of_runs(table))


@app.command()
def trajectories(
    times: Annotated[str | None, typer.Option(help=_TIMES)] = None,
    side: Side = None,
    r: Ratio = "1/3",
    runs: Runs = "1000",
    seed: Seed = "1",
    out: Out = None,
    means: Annotated[Path | None, typer.Option(help="For a table of means and errors.")] = None,
    plot: Annotated[Path | None, typer.Option(help="For their figure: .pdf, .png or .svg.")] = None,
    start: Start = "random",
    shares: Shares = None,
    zealots: Zealots = None,
    noise: Noise = "0",
    engine: Engine = "auto",
    cores: Cores = None,
    M: Extreme = "2",
    model: Model = "m-model",
    graph: Graph = None,
    format: Annotated[str | None, _FORMAT] = None,
    columns: Annotated[str | None, _COLUMNS] = None,
    largest_component: Largest = False,
    max_time: MaxTime = None,
) -> None:
    """Follow the shares of the opinions, and of unlike edges, through time."""
    given = dict(locals())
    given["times"] = when = _times(times, max_time)
    arguments, files = _sorted_out(given, rows_per_run=len(when))
    averages = opinion2d.means(table := opinion2d.trajectories(**arguments, progress=True))
    from opinion2d.stats import summary

    try:
        for option, one in (("out", table), ("means", averages)):
            if option in files:
                export.write(files[option], one)
        if plot:
            from opinion2d.drawing import experiments, render

            render.render(lambda _: experiments.series(averages), {}, [files["plot"]], "")
    finally:
        _print_numbers(summary.of_series(averages))


def _times(times: str | None, max_time: str | None) -> list[float]:
    if times is not None:
        return inputs.times("times", times)
    if max_time is None:
        raise InputError("give --times, as in 0,1,10 or 0:100:5, or --max-time")
    from opinion2d.shards.series import logarithmic_times

    return [*logarithmic_times(inputs.real_number("max_time", max_time, inputs.TIMES))]


def _sorted_out(given: dict[str, Any], rows_per_run: int) -> tuple[dict[str, Any], dict[str, Path]]:
    """A command's options, as the arguments of its call and the files that it can write."""
    files = {option: given[option].expanduser() for option in _OUTPUTS if given.get(option)}
    taken = [Path(os.path.realpath(Path(given[key]).expanduser())) for key in _INPUTS if given[key]]
    for option, path in files.items():
        if option == "plot":
            export.check_figure(path)
        else:
            runs = inputs.whole_number("runs", given["runs"], inputs.RUNS) if option == "out" else 1
            export.check(path, runs * rows_per_run)
        if path.resolve() in taken:
            raise InputError(f"--{option} {path} would overwrite an input or output: rename it")
        taken.append(path.resolve())
    return {key: value for key, value in given.items() if key not in _OUTPUTS}, files


def _print_numbers(text: str) -> None:
    from opinion2d.stats.wording import in_ascii

    try:
        print(text)
    except UnicodeEncodeError:
        print(in_ascii(text))


@app.command()
def animate(
    side: Annotated[str, _option(metavar="L", help="L x L sites.")] = "64",
    r: Ratio = "1/3",
    seed: Seed = "1",
    out: Annotated[Path, typer.Option(help="GIF file.")] = Path("run.gif"),
    stripes: Annotated[str, typer.Option(help="straight, diagonal, none or any.")] = "straight",
) -> None:
    """Film the first run that forms the wanted stripes, from its random start to consensus."""
    from opinion2d.core.models import m_model
    from opinion2d.core.observables.winding import STRIPE_TYPES
    from opinion2d.core.topologies import Lattice
    from opinion2d.shards.ensembles import Ensemble
    from opinion2d.shards.experiments.single_run import SingleRun
    from opinion2d.shards.progress import duration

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
