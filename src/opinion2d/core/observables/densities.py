"""Shares of nodes by opinion, and of edges between unlike states."""

import numpy as np

from opinion2d.core.arrays import Floats, Ints, States
from opinion2d.core.process import Process
from opinion2d.core.topologies import Complete, Lattice
from opinion2d.jit import kernel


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
def _unlike_on_lattice(states: States, columns: int) -> Ints:
    """Count the unlike bonds, several times faster than through a list of edges."""
    counts = np.zeros(len(states), np.int64)
    nodes = states.shape[1]
    for run in range(len(states)):
        state = states[run]
        # The site below lies `columns` places on, and the site to the right 1, going round the end.
        for shifted in (state[columns:], state[nodes - columns :], state[1:], state[nodes - 1 :]):
            count = np.int32(0)
            for node in range(len(shifted)):
                count = np.int32(count + np.int32(shifted[node] != state[node]))
            counts[run] += count
        # The shift by 1 joins the end of each row to the next row, and not to that row's start.
        for end in range(columns - 1, nodes, columns):
            counts[run] -= state[end] != state[(end + 1) % nodes]
            counts[run] += state[end] != state[end + 1 - columns]
    return counts


@kernel
def _unlike_on_edges(states: States, edges: Ints) -> Ints:
    counts = np.zeros(len(states), np.int64)
    for run, state in enumerate(states):
        for edge in range(len(edges)):
            counts[run] += state[edges[edge, 0]] != state[edges[edge, 1]]
    return counts


def interface_density(states: States, process: Process) -> Floats:
    """Return rho of each run: the share of edges whose ends differ in opinion, not only in sign."""
    topology, nodes = process.topology, process.nodes
    if isinstance(topology, Complete):
        x = opinion_densities(states, process)
        return np.asarray((x * (1 - x)).sum(axis=1) * nodes / (nodes - 1))
    opinions = process.model.opinions_in(states)
    if isinstance(topology, Lattice):
        return _unlike_on_lattice(opinions, topology.columns) / (2 * nodes)
    return _unlike_on_edges(opinions, topology.edges) / len(topology.edges)
