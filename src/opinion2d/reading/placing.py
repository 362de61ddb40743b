"""Opinions on chosen nodes, for a start or for zealots: from a dict, an array or a file."""

import os
import re
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from opinion2d.core.arrays import Ints
from opinion2d.core.model import Model
from opinion2d.core.topologies import Lattice, Topology
from opinion2d.errors import InputError
from opinion2d.reading import inputs, opinions, start_file
from opinion2d.reading.inputs import shown

Placed = tuple[Ints, Ints]  # nodes, and their opinions


@dataclass(frozen=True)
class Placing:
    key: str  # what messages call it
    model: Model
    topology: Topology
    names: Sequence[Hashable]  # of a graph's nodes

    def read(self, given: object) -> Placed:
        if isinstance(given, str | os.PathLike):
            path = Path(given).expanduser()
            if os.path.exists(path):  # noqa: PTH110 (an overlong name)
                given = start_file.read(path, self.shape, self._is_data)
            elif not re.search("[=:]", str(given)):
                others = ", ".join(inputs.START_NAMES) if self.key == "start" else "NODE=OPINION"
                raise InputError(f"{self.key} = {shown(given)}: no such file, and not {others}")
        if isinstance(given, start_file.ByNode):
            return self._by_node(given)
        if isinstance(given, str) or (hasattr(given, "items") and getattr(given, "ndim", 1) == 1):
            example = "3,4=1" if len(self.shape) == 2 else "NODE=1"
            return self._by_node(opinions.pairs(self.key, given, example))
        return self._whole(given)

    @property
    def shape(self) -> tuple[int, ...]:
        where = self.topology
        return (where.rows, where.columns) if isinstance(where, Lattice) else (where.nodes,)

    def _is_data(self, row: list[str]) -> bool:
        """One right end is enough, so that a first row with a typo is no header."""
        is_node = inputs.number_in(row[0]) is not None
        is_node = is_node or (not isinstance(self.names, range) and row[0] in self._places)
        return is_node or any(opinions.is_opinion(cell, self.model) for cell in (row[0], row[-1]))

    def _opinions(self, given: Any) -> Ints:
        """Each spelling is read once."""
        spellings, places = np.unique(np.asarray(given).astype(str), return_inverse=True)
        found = [opinions.opinion(self.key, one, self.model) for one in spellings.tolist()]
        return np.array(found, np.int64)[places.ravel()]

    def _whole(self, given: Any) -> Placed:
        if self.key == "zealots":
            raise InputError("zealots: must give an opinion for each chosen node, as a dict does")
        try:
            array = np.asarray(given)
        except ValueError:
            raise InputError(f"{self.key}: its rows differ in length") from None
        if array.shape != self.shape:
            where = "the lattice" if len(self.shape) == 2 else "the graph"
            raise InputError(
                f"{self.key} has the shape {array.shape}, but {where} has {self.shape}"
            )
        values, places = np.unique(
            array.astype(str) if array.dtype == object else array, return_inverse=True
        )
        return np.arange(array.size), self._opinions(values)[places.ravel()]

    def _by_node(self, pairs: Iterable[tuple[Any, Any]]) -> Placed:
        found: dict[int, Any] = {}
        for name, value in pairs:
            node = self._site(name) if len(self.shape) == 2 else self._node(name)
            if node in found:
                raise InputError(f"{self.key}: the node {shown(name)} is given twice")
            found[node] = str(value)
        return np.array([*found], np.int64), self._opinions([*found.values()])

    def _site(self, name: object) -> int:
        parts = re.split(r"[\s,;]+", name.strip("()[] ")) if isinstance(name, str) else name
        numbers, (rows, columns) = list(map(_whole, inputs.items(parts))), self.shape
        if len(numbers) != 2 or not (0 <= numbers[0] < rows and 0 <= numbers[1] < columns):
            raise InputError(
                f"{self.key}: {shown(name)} is no site of the lattice, whose nodes are "
                f"(row, column) from (0, 0) to ({rows - 1}, {columns - 1})"
            )
        return numbers[0] * columns + numbers[1]

    @cached_property
    def _places(self) -> dict[Hashable, int]:
        """A file's nodes are text, and so are those typed in a command."""
        as_text: dict[Hashable, int] = {str(name): place for place, name in enumerate(self.names)}
        return {**as_text, **{name: place for place, name in enumerate(self.names)}}

    def _node(self, name: Hashable) -> int:
        if isinstance(self.names, range):
            if _whole(name) in self.names:
                return _whole(name)
        else:
            for spelling in (name, str(name).strip(), str(name).removesuffix(".0")):
                if spelling in self._places:
                    return self._places[spelling]
        some = ", ".join(map(shown, self.names[:3]))
        raise InputError(
            f"{self.key}: {shown(name)} is no node of the graph, which has {some}, ..."
        )


def _whole(value: object) -> int:
    """-1 for anything else."""
    if isinstance(value, int | np.integer):
        return int(value)
    number = inputs.number_in(value)
    return int(number) if number is not None and number.denominator == 1 else -1
