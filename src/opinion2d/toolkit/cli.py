"""The command line. Heavy modules are imported late, so that help and refusals come at once."""

import os
import sys
from collections.abc import Callable
from inspect import Parameter, Signature, signature
from pathlib import Path
from typing import Annotated, Any, NoReturn

import typer

import opinion2d
from opinion2d.errors import InputError
from opinion2d.pipeline import exits
from opinion2d.pipeline.locations import DEFAULT_CONFIG, SNAKEFILE, WORKFLOW
from opinion2d.settings import inputs
from opinion2d.shards.saving import check_writable, write_text
from opinion2d.toolkit import export
from opinion2d.toolkit.arguments import DEFAULTS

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
Out = Annotated[Path | None, typer.Option(help="For the table: .csv, .tsv, .json or .xlsx.")]
Cores = Annotated[str | None, _option(metavar="N", help="By default, all.")]
_TIMES = "As in 0,1,10 or first:last:step. By default, logarithmic up to --max-time."
_INPUTS = ("graph", "model", "start", "zealots")  # which may name files
_PAIRS = ("recode", "shares", "counts", "zealots", "zealot_counts", "parameters")  # repeatable

# For each argument in `DEFAULTS`, what the help calls its value, and its meaning.
_HELP = {
    "side": ("L", "L x L sites, or as in 40x80."),
    "lattice": ("NAME", "square, ring, triangular, moore or cubic."),
    "periodic": ("", "Join the lattice's opposite edges, or leave them open."),
    "r": ("RATIO", "p/q, as in 1/3 or 1e-3."),
    "runs": ("N", "Number of runs."),
    "seed": ("N", "Same seed, same result."),
    "start": ("TEXT", "random, stripes, or a file of opinions."),
    "start_column": ("NAME", "The column, or the nodes' attribute, with the opinions."),
    "recode": ("TEXT", "What their values stand for, as in red=1,blue=-1."),
    "shares": ("TEXT", "Odds in a random start, as in 1=3,-1=1."),
    "counts": ("TEXT", "Exact numbers in a random start, as in 2=30,-2=70."),
    "zealots": ("TEXT", "As in ant=2,bee=-2, as in 3,4=2, or a file."),
    "zealot_counts": ("TEXT", "So many zealots on random nodes, as in 2=5."),
    "noise": ("P", "The share of steps that redraw an opinion."),
    "engine": ("NAME", "auto, reference, sliced or events."),
    "M": ("M", "The most extreme opinion."),
    "model": ("NAME", f"{', '.join(inputs.MODEL_NAMES)}, or a YAML file with a rule."),
    "parameters": ("TEXT", "Of a rule file, as in b=0.1."),
    "graph": (
        "TEXT",
        "In place of the lattice: complete:N, erdos-renyi:N,K, barabasi-albert:N,K, "
        "watts-strogatz:N,K,P, regular:N,K, or a file.",
    ),
    "graphs": ("N", "How many random graphs share the runs. By default, many."),
    "format": ("NAME", "Of the graph file, as in edgelist, adjlist or matrix."),
    "columns": ("A,B", "The two ends of an edge, by header or number from 1."),
    "largest_component": ("", "Of a disconnected graph."),
    "max_time": ("T", "Stop each run then."),
}


def _like_simulate(name: str) -> Any:
    """Return the option for one argument of a simulation."""
    metavar, meaning = _HELP[name]
    flag = name.replace("_", "-")
    flags = f"--{flag}/--no-{flag}" if DEFAULTS[name] is True else f"--{flag}"
    return _option(flags, metavar=metavar, help=meaning)


def _joined(arguments: dict[str, Any]) -> dict[str, Any]:
    """Return the arguments with repeated flags joined, so that a=1 and b=2 become a=1,b=2."""
    joined = dict(arguments)
    for key in arguments.keys() & _PAIRS:
        joined[key] = ",".join(arguments[key]) if arguments[key] else None
    return joined


def _with_simulation_options(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command an option for each argument of a simulation, in place of its `**arguments`.

    Typer reads a command's options from its signature.
    """
    options = []
    for name, default in DEFAULTS.items():
        option = _like_simulate(name)
        kind: Any = Annotated[bool, option]
        if name in _PAIRS:
            kind = Annotated[list[str] | None, option]
        elif not isinstance(default, bool):
            kind, default = Annotated[str | None, option], None if default is None else str(default)
        options.append(Parameter(name, Parameter.KEYWORD_ONLY, default=default, annotation=kind))
    own = [one for one in signature(command).parameters.values() if one.kind == one.KEYWORD_ONLY]
    command.__signature__ = Signature([*options, *own])  # type: ignore[attr-defined]
    return command


@app.command()
@_with_simulation_options
def simulate(*, cores: Cores = None, out: Out = None, **arguments: Any) -> None:
    """Run a model to consensus, and print a summary."""
    arguments = _joined(arguments)
    files = _checked_outputs({"out": out}, arguments, rows_per_run=1)
    table = opinion2d.simulate(**arguments, cores=cores, progress=True)
    from opinion2d.toolkit import summary

    try:
        if out:
            export.write(files["out"], table)
    finally:
        _print_numbers(summary.of_runs(table))


@app.command()
@_with_simulation_options
def trajectories(
    *,
    times: Annotated[str | None, typer.Option(help=_TIMES)] = None,
    cores: Cores = None,
    out: Out = None,
    means: Annotated[Path | None, typer.Option(help="For a table of means and errors.")] = None,
    plot: Annotated[Path | None, typer.Option(help="For their figure: .pdf, .png or .svg.")] = None,
    **arguments: Any,
) -> None:
    """Follow the shares of the opinions, and of unlike edges, through time."""
    arguments = _joined(arguments)
    when = _times(times, arguments["max_time"])
    outputs = {"out": out, "means": means, "plot": plot}
    files = _checked_outputs(outputs, arguments, rows_per_run=len(when))
    table = opinion2d.trajectories(when, **arguments, cores=cores, progress=True)
    averages = opinion2d.means(table)
    from opinion2d.toolkit import summary

    try:
        if out:
            export.write(files["out"], table)
        if means:
            export.write(files["means"], averages)
        if plot:
            from opinion2d.drawing import render
            from opinion2d.toolkit import plots

            render.render(lambda _: plots.series(averages), {}, [files["plot"]], "")
    finally:
        _print_numbers(summary.of_series(averages))


@app.command()
def predict(
    sides: Annotated[str, _option("--sides", "--side", metavar="L,L", help="As in 64,128,1000.")],
    r: Ratio = "1/3",
    extreme: Annotated[str, _like_simulate("M")] = "2",
    model: Annotated[str, _like_simulate("model")] = "m-model",
    parameters: Annotated[list[str] | None, _like_simulate("parameters")] = None,
    runs: Annotated[str, _option(metavar="N", help="Short runs to measure the model.")] = "12000",
    seed: Seed = "1",
    cores: Cores = None,
    out: Out = None,
) -> None:
    """Predict the breaking and consensus times at any size, from short runs on small lattices."""
    arguments = _joined(
        {"M": extreme, "model": model, "parameters": parameters, "runs": runs, "seed": seed}
    )
    files = _checked_outputs({"out": out}, arguments, rows_per_run=0)
    table = opinion2d.predict(sides, r, **arguments, cores=cores, progress=True)
    from opinion2d.toolkit import summary

    try:
        if out:
            export.write(files["out"], table)
    finally:
        _print_numbers(summary.of_prediction(table))


def _times(times: str | None, max_time: str | None) -> list[float]:
    """Return the times that were given, or else logarithmic ones up to the limit."""
    if times is not None:
        return inputs.times("times", times)
    if max_time is None:
        raise InputError("give --times, as in 0,1,10 or 0:100:5, or --max-time")
    from opinion2d.shards.series import logarithmic_times

    return [*logarithmic_times(inputs.real_number("max_time", max_time, inputs.TIMES))]


def _checked_outputs(
    outputs: dict[str, Path | None], arguments: dict[str, Any], rows_per_run: int
) -> dict[str, Path]:
    """Return the files that were asked for, by option, if they can be written and are no inputs."""
    files = {option: path.expanduser() for option, path in outputs.items() if path}
    read = [Path(arguments[key]).expanduser() for key in _INPUTS if arguments.get(key)]
    taken = [Path(os.path.realpath(path)) for path in read]
    runs = inputs.whole_number("runs", arguments["runs"], inputs.RUNS)
    for option, path in files.items():
        if option == "plot":
            export.check_figure(path)
        else:
            export.check(path, runs * rows_per_run if option == "out" else rows_per_run)
        if path.resolve() in taken:
            raise InputError(f"--{option} {path} would overwrite an input or output: rename it")
        taken.append(path.resolve())
    return files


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
    from opinion2d.shards.estimates import expected_seconds
    from opinion2d.shards.experiments.single_run import SingleRun
    from opinion2d.shards.progress import duration

    wanted = inputs.choice("stripes", stripes, (*STRIPE_TYPES, "any"))
    size = inputs.whole_number("side", side, inputs.SIDES)
    number = inputs.whole_number("seed", seed, inputs.SEEDS)
    model = m_model(inputs.ratio("r", r))
    experiment, out = SingleRun(wanted), out.expanduser()
    ensemble = Ensemble(experiment, model, Lattice.square(size), 1, number)
    check_writable(out)
    print(f"Estimated CPU time: {duration(expected_seconds(ensemble))}", file=sys.stderr)
    from opinion2d.toolkit import animation

    frames = animation.film(ensemble, wanted)
    animation.write(frames, size, out)
    print(f"Wrote {out}: {len(frames)} frames, with consensus at t = {frames[-1].time:.0f}")


@app.command(context_settings={"allow_extra_args": True, "ignore_unknown_options": True})
def reproduce() -> None:
    """Run the workflow here. Arguments go to Snakemake, as in: --cores 2 figures/fig5.pdf

    A config.yaml in this folder is used. `--profile slurm` selects the SLURM profile.
    """
    arguments = sys.argv[sys.argv.index("reproduce") + 1 :]  # Typer would drop a `--`
    for n, word in enumerate(arguments):
        flag, sign, profile = word.rpartition("=")
        is_profile = (flag if sign else arguments[n - 1]) == "--profile"
        packaged = WORKFLOW / "profiles" / Path(profile).name
        if is_profile and not Path(profile).exists() and packaged.is_dir():
            arguments[n] = f"{flag}{sign}{packaged}"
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
    """Run the command line."""
    # The commands only write files, and a notebook names a backend that may be missing here.
    os.environ["MPLBACKEND"] = "agg"
    exits.run(app)
