"""The studies: a folder for each group of figures, with three kinds of file.

study.py   declares SECTIONS of the config, the ensembles to simulate, FIGURES and CLAIMS.
           The Snakefile imports it, so it must load neither numba nor pandas.
tables.py  has a function for each figure, which turns finished runs into tables.
NAME.py    has `draw`, which turns those tables into the figure NAME. If the figure serves
           other models than the paper's, `draw` also takes the `model`.
"""

from functools import cache
from importlib import import_module
from pathlib import Path
from types import ModuleType

from opinion2d.paper.figure import Figure


@cache
def all_studies() -> list[ModuleType]:
    """Return the module `study` of every folder that has one."""
    files = sorted(Path(__file__).parents[1].glob("*/*/study.py"))
    return [import_module("opinion2d.{}.{}.study".format(*file.parts[-3:-1])) for file in files]


def figures(*parts: str) -> dict[str, Figure]:
    """Return the figures of some parts of the article, or of all, by name and in order."""
    found = [figure for study in all_studies() for figure in study.FIGURES]
    found.sort(key=lambda figure: figure.place)
    return {figure.name: figure for figure in found if figure.part in parts or not parts}


def study_of(figure: str) -> str:
    """Return the name of the package that holds a figure's `tables` and its drawing."""
    wanted = figures()[figure]
    study = next(study for study in all_studies() if wanted in study.FIGURES)
    return study.__name__.removesuffix(".study")
