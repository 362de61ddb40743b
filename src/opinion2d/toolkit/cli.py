"""The command line. Heavy modules are imported late, so that help and refusals come at once."""

import os
import sys
from collections.abc import Callable
from functools import wraps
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
from opinion2d.toolkit.arguments import ARGUMENTS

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


Command = Callable[..., None]
Out = Annotated[Path | None, typer.Option(help="For the table: .csv, .tsv, .json or .xlsx.")]
Cores = Annotated[str | None, typer.Option(metavar="N", help="By default, all.")]
_TIMES = "As in 0,1,10 or first:last:step. By default, logarithmic up to --max-time."


def _with_options(*names: str) -> Callable[[Command], Command]:
    """Give a command options for these arguments of a simulation, in place of its `**arguments`.

    Numbers arrive as text, and are read by the same code as those of the config and of the calls.
    """
    options = []
    for name in names:
        default, placeholder, meaning = ARGUMENTS[name]
        flag = name.replace("_", "-")
        flags = f"--{flag}/--no-{flag}" if default is True else f"--{flag}"
        option = typer.Option(flags, metavar=placeholder, help=meaning)
        kind: Any = Annotated[bool, option]
        if placeholder == "PAIRS":
            kind = Annotated[list[str] | None, option]
        elif not isinstance(default, bool):
            kind, default = Annotated[str | None, option], None if default is None else str(default)
        options.append(Parameter(name, Parameter.KEYWORD_ONLY, default=default, annotation=kind))

    def decorate(command: Command) -> Command:
        @wraps(command)
        def joining_repeats(**arguments: Any) -> None:
            for key, value in arguments.items():
                if isinstance(value, list):  # a=1 and b=2 become a=1,b=2
                    arguments[key] = ",".join(value) or None
            command(**arguments)

        *others, _ = signature(command).parameters.values()
        joining_repeats.__signature__ = Signature([*options, *others])  # type: ignore[attr-defined]
        return joining_repeats

    return decorate


@app.command()
@_with_options(*ARGUMENTS)
def simulate(*, cores: Cores = None, out: Out = None, **arguments: Any) -> None:
    """Run a model to consensus, and print a summary."""
    export.check({"out": out}, arguments, rows_per_run=1)
    table = opinion2d.simulate(**arguments, cores=cores, progress=True)
    from opinion2d.toolkit import summary

    _deliver(summary.of_runs(table), (out, table))


@app.command()
@_with_options(*ARGUMENTS)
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
    from opinion2d.shards.series import logarithmic_times

    if times is not None:
        when = inputs.times("times", times)
    elif (last := arguments["max_time"]) is not None:
        when = [*logarithmic_times(inputs.real_number("max_time", last, inputs.TIMES))]
    else:
        raise InputError("give --times, as in 0,1,10 or 0:100:5, or --max-time")
    export.check({"out": out, "means": means, "plot": plot}, arguments, rows_per_run=len(when))
    table = opinion2d.trajectories(when, **arguments, cores=cores, progress=True)
    averages = opinion2d.means(table)
    from opinion2d.toolkit import summary

    _deliver(summary.of_series(averages), (out, table), (means, averages))
    if plot:
        from opinion2d.drawing import render
        from opinion2d.toolkit import plots

        render.render(lambda _: plots.series(averages), {}, [plot.expanduser()], "")


@app.command()
@_with_options("r", "M", "model", "parameters", "seed")
def predict(
    *,
    sides: Annotated[str, typer.Option("--sides", "--side", help="As in 64,128,1000.")],
    runs: Annotated[str, typer.Option(help="Short runs to measure the model.")] = "12000",
    cores: Cores = None,
    out: Out = None,
    **arguments: Any,
) -> None:
    """Predict the breaking and consensus times at any size, from short runs on small lattices."""
    export.check({"out": out}, arguments | {"runs": runs}, rows_per_run=0)
    table = opinion2d.predict(sides, runs=runs, **arguments, cores=cores, progress=True)
    from opinion2d.toolkit import summary

    _deliver(summary.of_prediction(table), (out, table))


def _deliver(text: str, *tables: tuple[Path | None, Any]) -> None:
    """Write each table that has a file, and print the summary even if that fails."""
    try:
        for path, table in tables:
            if path:
                export.write(path.expanduser(), table)
    finally:
        print(text)


@app.command()
@_with_options("r", "seed")
def animate(
    *,
    side: Annotated[str, typer.Option(metavar="L", help="L x L sites.")] = "64",
    out: Annotated[Path, typer.Option(help="GIF file.")] = Path("run.gif"),
    stripes: Annotated[str, typer.Option(help="straight, diagonal, none or any.")] = "straight",
    **arguments: Any,
) -> None:
    """Film the first run that forms the wanted stripes, from its random start to consensus."""
    check_writable(out.expanduser())
    from opinion2d.toolkit import animation

    frames = animation.film(side, stripes, **arguments)
    animation.write(frames, out.expanduser())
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
    sys.stdout.reconfigure(encoding="utf-8", errors="replace")  # type: ignore[union-attr]
    exits.run(app)
