"""The config: the general keys, and the sections that the studies declare."""

import inspect
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import fields
from fractions import Fraction
from functools import cache
from typing import Annotated, Any, TypeAlias, TypeVar, cast

from pydantic import PlainValidator, create_model
from pydantic.alias_generators import to_snake

from opinion2d import studies
from opinion2d.core.models import m_model
from opinion2d.core.topologies import Lattice
from opinion2d.errors import InputError
from opinion2d.reading import inputs
from opinion2d.reading.config_fields import Ratio, Runs, Section, whole
from opinion2d.reading.config_file import as_text
from opinion2d.reading.inputs import shown
from opinion2d.shards.ensembles import Ensemble, Experiment
from opinion2d.shards.request import Request

S = TypeVar("S", bound=Section)
SWEEP_NAME = r"\w[\w.-]*"


def _sweeps(given: object) -> dict[str, dict[str, Any]] | None:
    """Only the names and keys. The values may name files, which are read when a sweep is run."""
    keys = [*(field.name for field in fields(Request)), "times"]
    if not given:
        return None
    if not isinstance(given, dict):
        raise InputError(f" = {shown(given)}: must hold sweeps by name")
    for name, sweep in (sweeps := as_text(given)).items():
        if not re.fullmatch(SWEEP_NAME, name):
            raise InputError(f".{shown(name)}: a name may hold letters, digits, '_', '-' and '.'")
        if not isinstance(sweep, dict):
            raise InputError(f".{name} = {shown(sweep)}: must hold arguments of simulate")
        for key, value in sweep.items():
            if key not in keys:
                nearest = inputs.nearest(key, keys)
                raise InputError(
                    f".{name} has the unknown key {shown(key)}: the nearest is {nearest}"
                )
            if value == []:
                raise InputError(f".{name}.{key} is empty: give at least one value")
    return dict(sweeps)


class Config(Section):
    preset: str
    seed: Annotated[int, whole(*inputs.SEEDS)]
    runs: Runs
    r: Ratio
    engine: Annotated[
        str, PlainValidator(lambda name: inputs.choice("", name, inputs.ENGINE_NAMES))
    ]
    bootstrap: Annotated[int, whole(20, 10_000)]
    sweeps: Annotated[dict[str, dict[str, Any]] | None, PlainValidator(_sweeps)] = None

    def __getitem__(self, section: type[S]) -> S:
        """As in config[Survival], for the section `survival`."""
        return cast(S, getattr(self, to_snake(section.__name__)))

    def ensemble(
        self, experiment: Experiment, lattice: Lattice, runs: int | None, r: Fraction | None = None
    ) -> Ensemble:
        """Of the paper's model. The general keys fill in what is not given."""
        model = m_model(r or self.r)
        return Ensemble(experiment, model, lattice, runs or self.runs, self.seed, self.engine)

    def grid(
        self,
        experiment: Experiment,
        sides: Iterable[int],
        runs: int | None,
        ratios: Iterable[Fraction | None] = (None,),
    ) -> list[Ensemble]:
        """One for each side of a square lattice and each r."""
        lattices = map(Lattice.square, sides)
        return [self.ensemble(experiment, one, runs, r) for one in lattices for r in ratios]


# Every public function in a study's `ensembles.py` is one. Equal ensembles share their shards.
Source: TypeAlias = Callable[[Config], list[Ensemble]]


def _declared(module_name: str, is_wanted: Callable[[Any], bool]) -> Iterator[Any]:
    for module in studies.modules(module_name):
        for name, thing in inspect.getmembers(module, is_wanted):
            if thing.__module__ == module.__name__ and not name.startswith("_"):
                yield thing


@cache
def schema() -> type[Config]:
    """With a section for each class in a study's `settings.py`."""
    sections: dict[str, Any] = {
        to_snake(kind.__name__): kind for kind in _declared("settings", inspect.isclass)
    }
    return create_model("Config", __base__=Config, **sections)


def all_ensembles(config: Config) -> Iterator[Ensemble]:
    for source in _declared("ensembles", inspect.isfunction):
        yield from source(config)
