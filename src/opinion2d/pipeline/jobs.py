"""The commands that the workflow's rules run. They are not a public interface.

Inputs come on stdin, one path a line, since a table may have more shards than a command can hold.
Each command imports what it needs when it is called: there are hundreds of jobs.
"""

import sys
from pathlib import Path
from typing import cast

import typer

from opinion2d.pipeline import exits

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False)


def _inputs() -> list[str]:
    return [line for line in sys.stdin.read().splitlines() if line]


@app.command()
def shard(description: Path, output: Path) -> None:
    """Simulate one shard."""
    from opinion2d.pipeline.descriptions import read_shard
    from opinion2d.pipeline.simulating import simulate

    simulate(read_shard(description), output)


@app.command()
def make(step: str, name: str, config_file: Path, outputs: list[str]) -> None:
    """Make tables, a figure, claims or an article, and record its recipe."""
    from opinion2d.pipeline import recipes, settings

    config, inputs = settings.of_job(config_file), _inputs()
    with recipes.Product(cast(recipes.Step, step), name).making(config, inputs, outputs):
        if step == "tables":
            from opinion2d.pipeline.tables import make_tables as maker
        elif step in ("plot", "svg"):
            from opinion2d.pipeline.figures import make_figure as maker
        elif step == "claims":
            from opinion2d.pipeline.verdicts import make_claims as maker
        elif step == "article":
            from opinion2d.pipeline.article import make_article as maker
        elif step == "sweep":
            from opinion2d.pipeline.sweeps import make_table as maker
        else:
            from opinion2d.pipeline.sweeps import make_figure as maker
        maker(name, config, list(map(Path, inputs)), list(map(Path, outputs)))


@app.command()
def compare(config_file: Path) -> None:
    """Compare the claims on stdin with the published ones."""
    from opinion2d.pipeline import published, settings

    published.compare(list(map(Path, _inputs())), settings.of_job(config_file))


@app.command()
def publish(config_file: Path) -> None:
    """Replace the published run."""
    from opinion2d.pipeline import publishing, settings

    publishing.publish(settings.of_job(config_file))


@app.command()
def redraw(workers: int) -> None:
    """Draw all published figures, and typeset the article."""
    from opinion2d.pipeline import published

    published.redraw(workers)


@app.command()
def redraw_figure(figure: str, output: Path) -> None:
    """Draw one published figure."""
    from opinion2d.pipeline import published

    published.redraw_figure(figure, [output])


@app.command()
def prune(config_file: Path) -> None:
    """Delete the shards of other code."""
    from opinion2d.pipeline import settings, store
    from opinion2d.pipeline.schema import all_ensembles
    from opinion2d.shards.sharding import split

    ensembles = all_ensembles(settings.of_job(config_file))
    print(store.prune([shard for ensemble in ensembles for shard in split(ensemble)]))


if __name__ == "__main__":
    exits.run(app)
