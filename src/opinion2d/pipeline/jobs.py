"""The commands that the workflow's rules run. They are not a public interface.

Each imports what it needs when it is called: there are hundreds of jobs, and imports take seconds.
"""

import json
import resource
import sys
import time
from pathlib import Path

import typer

from opinion2d import cli
from opinion2d.files import write_text
from opinion2d.pipeline import locations

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False)

_LOG_SECONDS = 3


@app.command()
def shard(name: str) -> None:
    from opinion2d.experiments import shard_file
    from opinion2d.experiments.ensembles import Shard
    from opinion2d.experiments.execute import execute
    from opinion2d.experiments.fingerprint import fingerprint
    from opinion2d.experiments.sharding import expected_seconds
    from opinion2d.pipeline.monitor import PROGRESS
    from opinion2d.progress import share_done

    part, work, logged = Shard.from_name(name), 0.0, time.monotonic()
    version = fingerprint(part.kind)

    def report(seconds: float) -> None:
        nonlocal work, logged
        work += seconds
        if time.monotonic() > logged + _LOG_SECONDS:
            print(f"{PROGRESS} {min(share_done(part, work), 0.999):.3f}", flush=True)
            logged = time.monotonic()

    checkpoint = Path(locations.CHECKPOINT.format(shard=name, version=version))
    content = shard_file.ShardFile(part, execute(part, report, checkpoint), version)
    shard_file.write(Path(locations.SHARD.format(shard=name)), content)
    checkpoint.unlink(missing_ok=True)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (
        1 if sys.platform == "darwin" else 1024
    )
    timing = {
        "cpu_seconds": time.process_time(),
        "expected_seconds": expected_seconds(part),
        "megabytes": peak / 1e6,
    }
    write_text(Path(locations.SHARD_TIMING.format(shard=name)), json.dumps(timing))
    print(f"{PROGRESS} 1")


@app.command()
def settings(text: str) -> None:
    write_text(Path(locations.RESOLVED_CONFIG), text)


@app.command()
def tables(figure: str) -> None:
    from opinion2d.pipeline.tables import make_tables

    make_tables(figure)


@app.command()
def claims(part: str) -> None:
    from opinion2d.pipeline.tables import make_claims

    make_claims(part)


@app.command()
def plot(figure: str, outputs: list[Path]) -> None:
    from opinion2d.pipeline.layout import warning
    from opinion2d.pipeline.tables import read_config, read_tables
    from opinion2d.plots.render import render

    render(figure, read_tables(figure, locations.TABLES), outputs, warning(read_config()))


@app.command()
def article(out: Path, parts: list[str]) -> None:
    from opinion2d.pipeline import article, publishing

    jobs = publishing.job_times(parts)
    article.build(Path("results"), Path("figures"), parts, jobs, publishing.provenance(), out)


@app.command()
def publish() -> None:
    from opinion2d.pipeline.publishing import publish

    publish()


@app.command()
def redraw(workers: int) -> None:
    from opinion2d.pipeline.published import redraw

    redraw(workers)


@app.command()
def compare(claims: list[Path]) -> None:
    from opinion2d.pipeline.published import compare

    compare(claims)


if __name__ == "__main__":
    cli.run(app)
