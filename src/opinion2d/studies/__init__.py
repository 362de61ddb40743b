"""A folder for each study. docs/workflow.md says what it holds; nothing else lists the folders."""

import pkgutil
from collections.abc import Iterator
from functools import cache
from importlib import import_module
from types import ModuleType
from typing import Literal, NamedTuple

Part = Literal["replication", "extensions"]


class Figure(NamedTuple):
    """`tables.NAME` in the study's folder makes its tables, and `NAME.draw` draws them."""

    name: str
    place: float  # in the order of the article
    category: str
    caption: str  # it describes; measured numbers come from the tables

    @property
    def part(self) -> Part:
        return "extensions" if self.category == "Extensions" else "replication"


@cache
def _studies() -> list[ModuleType]:
    folders = (one.name for one in pkgutil.iter_modules(__path__) if one.ispkg)
    return [import_module(f"{__name__}.{folder}") for folder in folders]


def modules(name: str) -> Iterator[ModuleType]:
    """The module of this name, from each study that has one."""
    for study in _studies():
        if name in (one.name for one in pkgutil.iter_modules(study.__path__)):
            yield import_module(f"{study.__name__}.{name}")


def figures(*parts: str) -> dict[str, Figure]:
    """Those of some parts of the article, or of all."""
    found = sorted((one for study in _studies() for one in study.FIGURES), key=lambda f: f.place)
    return {figure.name: figure for figure in found if figure.part in parts or not parts}


def study_of(figure: str) -> str:
    return next(one.__name__ for one in _studies() if figures()[figure] in one.FIGURES)
