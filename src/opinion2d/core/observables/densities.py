"""Shares of nodes by opinion, and of edges between unlike states."""

import numpy as np

from opinion2d.core.arrays import Floats, Ints, States
from opinion2d.core.jit import kernel
from opinion2d.core.process import Process
from opinion2d.core.topologies import Complete, Lattice


@kernel
def _count(states: States, opinions: States) -> Ints:
    """Count each opinion in each run. Sums of 32 bits let the compiler do many nodes at once."""
    counts = np.empty((len(states), len(opinions)), np.int64)
    for run in range(len(states)):
        state = states[run]
        for column, opinion in enumerate(opinions):
            count = np.int32(0)
            for node in range(len(state)):
                count = np.int32(count + (state[node] == opinion))
            counts[run, column] = count
    return counts


def opinion_densities(states: States, process: Process) -> Floats:
    """Return the share x_k of each opinion, shape (runs, opinions), from the lowest up."""
    model, kinds = process.model, np.array(process.model.states, np.int8)
    counts = states[:, kinds + model.offset] if process.on_counts else _count(states, kinds)
    for column, opinion in enumerate(model.zealots, len(model.opinions)):
        counts[:, model.opinions.index(opinion)] += counts[:, column]
    return counts[:, : len(model.opinions)] / process.nodes


@kernel
def _unlike_further_on(states: States, shift: int) -> Ints:
    """Count the nodes that differ from the one `shift` places on, going round the end."""
    counts = np.zeros(len(states), np.int64)
    for run in range(len(states)):
        state = states[run]
        for some in (state[shift:], state[len(state) - shift :]):
            count = np.int32(0)
            for node in range(len(some)):
                count = np.int32(count + np.int32(some[node] != state[node]))
            counts[run] += count
    return counts


def _unlike_on_lattice(states: States, columns: int) -> Ints:
    """Count the unlike bonds, several times faster than through a list of edges."""
    # A shift by 1 joins the end of each row to the next row, where the torus joins it to itself.
    firsts, lasts = states[:, ::columns], states[:, columns - 1 :: columns]
    rejoined = (lasts != firsts).sum(axis=1) - (lasts != np.roll(firsts, -1, 1)).sum(axis=1)
    return np.asarray(
        _unlike_further_on(states, columns) + _unlike_further_on(states, 1) + rejoined
    )


@kernel
def _unlike(states: States, edges: Ints) -> Ints:
    counts = np.zeros(len(states), np.int64)
    for run, state in enumerate(states):
        for edge in range(len(edges)):
            counts[run] += state[edges[edge, 0]] != state[edges[edge, 1]]
    return counts


def interface_density(states: States, process: Process) -> Floats:
    """Return rho of each run: the share of edges whose ends differ in opinion, not only in sign."""
    where, nodes = process.topology, process.nodes
    if isinstance(where, Complete):
        x = opinion_densities(states, process)
        return np.asarray((x * (1 - x)).sum(axis=1) * nodes / (nodes - 1))
    opinions = process.model.opinions_in(states)
    if isinstance(where, Lattice):
        return _unlike_on_lattice(opinions, where.columns) / (2 * nodes)
    return _unlike(opinions, where.edges) / len(where.edges)
