"""Finds the studies: the folders of paper/ and extensions/, each with three kinds of file.

study.py   declares SECTIONS of the config, the ensembles to simulate, FIGURES and CLAIMS.
           The Snakefile imports it, so it must load neither numba nor pandas.
tables.py  has a function for each figure, which turns finished runs into tables.
NAME.py    has `draw`, which turns those tables into the figure NAME. If the figure serves
           other models than the paper's, `draw` also takes the `model`.
"""

from functools import cache
from importlib import import_module
from types import ModuleType

from opinion2d.paper.figure import Figure
from opinion2d.pipeline.locations import PACKAGE
from opinion2d.stats.claims import Claim


@cache
def all_studies() -> list[ModuleType]:
    """Return the module `study` of every folder that has one."""
    folders = sorted((path.parent for path in PACKAGE.glob("*/*/study.py")), key=lambda f: f.name)
    return [import_module(f"opinion2d.{one.parent.name}.{one.name}.study") for one in folders]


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


def claims_of(part: str) -> list[Claim]:
    """Return a part's claims in the order of their figures, with the paper's claims first."""
    places = {name.removeprefix("fig"): figure.place for name, figure in figures(part).items()}
    found = (claim for study in all_studies() for claim in study.CLAIMS.values())
    wanted = (claim for claim in found if claim.figure in places)
    return sorted(wanted, key=lambda claim: (claim.source != "paper", places[claim.figure]))
