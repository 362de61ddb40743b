"""What can be done with the published run: redrawing it, and comparing another run with it."""

import json
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import pandas as pd

from opinion2d import studies
from opinion2d.pipeline import locations, settings
from opinion2d.pipeline.tables import write_table
from opinion2d.shards.saving import write_text
from opinion2d.stats import comparison
from opinion2d.studies.config import Config

_FOLDER = locations.ROOT / locations.PUBLISHED


def _tables(figure: str) -> list[Path]:
    return sorted(_FOLDER.glob(f"tables/{figure}_*.csv"))


def _draw(figure: str) -> Path:
    from opinion2d.pipeline.figures import draw

    outputs = locations.figure_files(figure, f"{locations.REDRAWN}/figures")
    draw(figure, settings.read_resolved(_FOLDER / "config.yaml"), _tables(figure), outputs)
    return Path(outputs[0])


def redraw(workers: int) -> None:
    from opinion2d.pipeline import article

    figures = list(filter(_tables, studies.figures()))  # a new one is not published yet
    with ProcessPoolExecutor(workers) as pool:
        pictures = list(pool.map(_draw, figures))
    tables = [path for figure in figures for path in _tables(figure)]
    jobs, out = pd.read_csv(_FOLDER / "jobs.csv"), Path(locations.REDRAWN)
    origin = json.loads((_FOLDER / "provenance.json").read_text())
    run = article.Run(_FOLDER, tables, pictures, jobs, origin)
    article.build(run, list(locations.ARTICLES), out / "replication.pdf")


def compare(claims: list[Path], config: Config) -> None:
    own = pd.concat(map(pd.read_csv, claims))
    theirs = pd.concat(pd.read_csv(_FOLDER / path.name) for path in claims)
    same_seed = config.seed == settings.read_resolved(_FOLDER / "config.yaml").seed
    compared = comparison.compare(own, theirs, same_seed)
    write_table(Path(locations.COMPARISON), compared)
    write_text(Path(locations.COMPARISON_TEXT), comparison.markdown(compared))
    print(f"{comparison.headline(compared)} See {locations.COMPARISON_TEXT}.")
