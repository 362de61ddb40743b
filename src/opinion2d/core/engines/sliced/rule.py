"""The rule on wide words. Each bit is one run, a lane; all lanes try the same bond.

A site is two neighbouring words: which lanes are positive there, and which are extremists. After
the lattice comes a spare site of extremists, where a step can idle.
"""

from opinion2d.core.engines.sliced.dice import LOOKAHEAD, Dice
from opinion2d.core.engines.sliced.words import (
    CACHE_LINE,
    Word,
    Words,
    any_set,
    prefetch,
    read,
    word_bytes,
    write,
)
from opinion2d.core.jit import inlined


@inlined
def interact(sites: Words, dice: Dice, step: int) -> tuple[Word, Word, Word]:
    """Try one bond. Returns the lanes with opposite signs, with a moderate, and with persuasion."""
    _fetch_ahead(sites, dice, step)
    i, j, e = dice.first[step], dice.second[step], word_bytes(sites)
    si, ei = read(sites, i, sites), read(sites, i + e, sites)
    sj, ej = read(sites, j, sites), read(sites, j + e, sites)
    u = read(dice.persuasion, step * dice.stride, sites)
    c = read(dice.fair, step * dice.stride, sites)

    opposite = si ^ sj
    compromise, persuade = opposite & ~u, ~opposite & u
    write(sites, i, si ^ (compromise & ~ei & (ej | c)))
    write(sites, i + e, (ei & ~compromise) | persuade)
    write(sites, j, sj ^ (compromise & ~ej & (ei | ~c)))
    write(sites, j + e, (ej & ~compromise) | persuade)
    return opposite, ~(ei & ej), persuade


@inlined
def _fetch_ahead(sites: Words, dice: Dice, step: int) -> None:
    for byte in range(0, 2 * word_bytes(sites), CACHE_LINE):
        prefetch(sites, dice.first[step + LOOKAHEAD] + byte)
        prefetch(sites, dice.second[step + LOOKAHEAD] + byte)


@inlined
def uniform(sites: Words, start: int, end: int, lanes: Word, extreme: bool) -> Word:
    """Those of `lanes` with one sign between these bytes, and if asked, no moderate there."""
    sign = read(sites, start, sites)
    for site in range(start, end, 2 * word_bytes(sites)):
        lanes &= ~(read(sites, site, sites) ^ sign)
        if extreme:
            lanes &= read(sites, site + word_bytes(sites), sites)
        if not any_set(lanes):
            break
    return lanes
