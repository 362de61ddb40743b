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
from typing import Literal, NamedTuple

from opinion2d.errors import InputError
from opinion2d.studies.config import Config, Source
from opinion2d.studies.needs import PAPERS_MODEL, Need

Part = Literal["replication", "extensions"]


class Figure(NamedTuple):
    """A figure of the article, and the simulations that it needs.

    `tables.NAME` in the study's folder is called with the config, and then with one `list[Data]`
    for each of the `inputs`, in their order.
    """

    name: str
    place: float  # in the order of the article
    category: str
    inputs: tuple[Source, ...]
    caption: str  # it describes; measured numbers come from the tables
    needs: tuple[Need, ...] = (PAPERS_MODEL,)  # of the model; with none, any model will do

    @property
    def part(self) -> Part:
        return "extensions" if self.category == "Extensions" else "replication"

    def obstacle(self, config: Config) -> str:
        """Return why this figure cannot be made for the config's model, or "" if it can."""
        for need in self.needs:
            if not need.is_met(config):
                return f"it needs {need.what}"
        try:
            for source in self.inputs:
                source(config)
        except InputError as error:  # a rule's probabilities may be out of range at another r
            return f"at one of its values of r, {error}"
        return ""


@cache
def all_studies() -> list[ModuleType]:
    """Return the module `study` of every folder that has one."""
    files = sorted(Path(__file__).parent.glob("*/study.py"))
    return [import_module(f"{__name__}.{file.parent.name}.study") for file in files]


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
