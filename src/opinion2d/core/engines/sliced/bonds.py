"""Random bonds for the sliced engine, a word of them at once.

A draw of 32 bits is read as a fraction: how far to go along the list of bonds, which runs row by
row with two bonds a site. A site is named by the byte at which its words start.
"""

from typing import NamedTuple

from opinion2d.core.engines.sliced import xoshiro
from opinion2d.core.engines.sliced.words import Word, any_set, halved
from opinion2d.core.jit import inlined
from opinion2d.core.model.topologies import Lattice

_WHOLE = 2**32  # what the fractions are fractions of
_LOW_HALF = _WHOLE - 1


class Geometry(NamedTuple):
    rows: int
    columns: int
    bonds: int
    surplus: int  # fractions left over when each bond has the same number of them
    site_bytes: int
    row_bytes: int
    lattice_bytes: int


def geometry(lattice: Lattice, site_bytes: int) -> Geometry:
    bonds = 2 * lattice.nodes
    sizes = (site_bytes * count for count in (1, lattice.columns, lattice.nodes))
    return Geometry(lattice.rows, lattice.columns, bonds, _WHOLE % bonds, *sizes)


@inlined
def column_start(column: int, shape: Geometry) -> int:
    """The least fraction of a row that falls in this column."""
    return -(-column * _WHOLE // shape.columns)


@inlined
def draw_fractions(shape: Geometry, state: xoshiro.State) -> tuple[Word, xoshiro.State]:
    """Drawing again after a surplus fraction makes all bonds exactly as likely (Lemire, 2019)."""
    while True:
        fractions, state = xoshiro.draw(state)
        if not any_set(halved(fractions) * shape.bonds < shape.surplus):
            return fractions, state


@inlined
def bonds_at(fractions: Word, shape: Geometry, last_column: int) -> tuple[Word, Word, Word]:
    """The two sites of each bond, and the fraction of its row at which the first lies."""
    bonds = shape.bonds & _LOW_HALF  # so that the compiler multiplies halves only
    even, odd = (fractions & _LOW_HALF) * bonds, (fractions >> 32) * bonds
    bond, along = halved((even >> 32) | (odd & ~_LOW_HALF)), halved(fractions) * shape.rows

    first = (bond >> 1) * shape.site_bytes
    right = first + shape.site_bytes - (~(along < last_column) & shape.row_bytes)
    below = first + shape.row_bytes
    below = below - (~(below < shape.lattice_bytes) & shape.lattice_bytes)
    across = (bond & 1) < 1
    return first, (right & across) | (below & ~across), along
