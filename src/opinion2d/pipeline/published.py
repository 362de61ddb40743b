"""What can be done with the published run: redrawing it, and comparing another run with it."""

import json
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import pandas as pd

from opinion2d.errors import InputError
from opinion2d.pipeline import locations, settings, studies
from opinion2d.pipeline.publishing import job_times
from opinion2d.pipeline.store import code_digest
from opinion2d.pipeline.tables import write_table
from opinion2d.settings.config import Config
from opinion2d.shards.saving import write_text
from opinion2d.stats import comparison

_FOLDER = locations.ROOT / locations.PUBLISHED


def _tables(figure: str) -> list[Path]:
    return sorted(_FOLDER.glob(f"tables/{figure}_*.csv"))


def redraw_figure(figure: str, outputs: list[Path]) -> None:
    """Draw one figure from the published tables."""
    from opinion2d.pipeline.figures import make_figure

    if not _tables(figure):
        raise InputError(f"the published run has no tables of {figure}")
    make_figure(figure, settings.read_resolved(_FOLDER / "config.yaml"), _tables(figure), outputs)


def redraw(workers: int) -> None:
    """Draw every published figure, and typeset the article with them."""
    from opinion2d.pipeline import article

    figures = list(filter(_tables, studies.figures()))  # a new one is not published yet
    out = Path(locations.REDRAWN)
    files = [list(map(Path, locations.figure_files(name, f"{out}/figures"))) for name in figures]
    with ProcessPoolExecutor(workers) as pool:
        list(pool.map(redraw_figure, figures, files))
    tables = [path for figure in figures for path in _tables(figure)]
    pictures = [pdf for pdf, _ in files]
    origin = json.loads((_FOLDER / "provenance.json").read_text())
    run = article.Run(_FOLDER, tables, pictures, pd.read_csv(_FOLDER / "jobs.csv"), origin)
    article.build(run, list(locations.ARTICLES), out / "replication.pdf")


def code_note(jobs: pd.DataFrame) -> str:
    """Return a warning if any of these shards has other code than the published ones, else ""."""
    published = pd.read_csv(_FOLDER / "jobs.csv")
    own, theirs = (set(map(code_digest, one["engine_version"])) for one in (jobs, published))
    if own <= theirs:
        return ""
    return (
        "The simulation code has changed since the published run. Where that changes a seed's "
        "numbers, expect values that agree within their errors, not digit for digit.\n"
    )


def compare(claims: list[Path], config: Config) -> None:
    """Write and print how the claims in these files, one for each part, meet the published ones."""
    own = pd.concat(map(pd.read_csv, claims))
    theirs = pd.concat(pd.read_csv(_FOLDER / path.name) for path in claims)
    same_seed = config.seed == settings.read_resolved(_FOLDER / "config.yaml").seed
    compared = comparison.compare(own, theirs, same_seed)
    note = code_note(job_times(list(locations.ARTICLES)[: len(claims)]))
    headline = comparison.headline(compared)
    text = comparison.markdown(compared).replace(f"{headline}\n", f"{headline}\n{note}")
    write_table(Path(locations.COMPARISON), compared)
    write_text(Path(locations.COMPARISON_TEXT), text)
    print(f"{headline}\n{note}See {locations.COMPARISON_TEXT}.")
